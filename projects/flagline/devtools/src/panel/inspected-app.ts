import type { NgZone } from '@angular/core';
import type {
  ɵexplain,
  ɵFlagOverrides,
  ɵFlagStore,
  ɵtakeSnapshot,
  ɵvariantsOf,
} from 'ngx-flagline';

/** What the panel looks into. It reads snapshots alone, so that no read is an exposure. */
export interface InspectedApp {
  readonly store: ɵFlagStore;
  readonly overrides: ɵFlagOverrides;
  readonly zone: NgZone;
  readonly explain: typeof ɵexplain;
  readonly takeSnapshot: typeof ɵtakeSnapshot;
  readonly variantsOf: typeof ɵvariantsOf;
}

export type FlagState = ɵFlagStore['state']['value'];
export type Snapshot = FlagState['snapshot'];
export type Override = Parameters<ɵFlagOverrides['set']>[1];
