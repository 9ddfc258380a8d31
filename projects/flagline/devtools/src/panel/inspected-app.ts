import type { NgZone } from '@angular/core';
import type { ɵFlagOverrides, ɵFlagStore, ɵvariantsOf } from 'ngx-flagline';

/** What the panel looks into. It reads snapshots alone, so that no read is an exposure. */
export interface InspectedApp {
  readonly store: ɵFlagStore;
  readonly overrides: ɵFlagOverrides;
  readonly zone: NgZone;
  readonly variantsOf: typeof ɵvariantsOf;
}

export type FlagState = ɵFlagStore['state']['value'];
export type Snapshot = FlagState['snapshot'];
export type Override = Parameters<ɵFlagOverrides['set']>[1];
