import type { NgZone } from '@angular/core';
import type {
  explain,
  FlagOverrides,
  FlagStore,
  FlagView,
  takeSnapshot,
  variantsOf,
} from 'ngx-flagline/internal/angular';

/** What the panel looks into. It reads snapshots alone, so that no read is an exposure. */
export interface InspectedApp {
  readonly store: FlagStore;
  readonly overrides: FlagOverrides;
  readonly zone: NgZone;
  readonly explain: typeof explain;
  readonly takeSnapshot: typeof takeSnapshot;
  readonly variantsOf: typeof variantsOf;
}

export type Snapshot = FlagView['snapshot'];
export type Override = Parameters<FlagOverrides['set']>[1];
