import { InjectionToken, Provider } from '@angular/core';
import { Evaluation, FlagContext } from 'ngx-flagline/core';
import { Observable } from 'rxjs';
import type { Exposure } from '../features/tracking/exposures';
import type { FlagFeature } from '../provide';
import type { FlagStore } from './flag-store';
import { Layer, Snapshot } from './snapshot';
import { SourceSlot } from './source-slot';

/** The points at which an opt-in feature takes part. */
export interface FlagHooks {
  /** A layer that decides before all those `below`. */
  override?(below: Snapshot): Layer;
  /** True for a key that a tester may override. */
  canOverride?(key: string): boolean;
  /** Completes each context before it is used. */
  enrich?(context: FlagContext): FlagContext;
  /** A stand-in for a source that has no answer for the current user. */
  recall?(slot: SourceSlot): Layer | undefined;
  /** A source has answered for the current user. */
  remember?(slot: SourceSlot): void;
  /** The app has really read a flag. */
  onRead?(key: string, evaluation: Evaluation): void;
  exposures?: Observable<Exposure>;
  onTrack?(name: string, data?: Readonly<Record<string, unknown>>): void;
}

/** Each runs once, in an injection context, as the store is created. */
export const FLAG_PLUGINS = new InjectionToken<((store: FlagStore) => void)[]>('');

export function pluginFeature(
  plugin: (store: FlagStore) => void,
  ...providers: Provider[]
): FlagFeature {
  return { ɵproviders: [{ provide: FLAG_PLUGINS, useValue: plugin, multi: true }, providers] };
}
