import { InjectionToken } from '@angular/core';
import { Evaluation, FlagContext } from 'ngx-flagline/core';
import type { FlagStore } from './flag-store';
import { Layer } from './snapshot';
import { SourceSlot } from './source-slot';

/** The points at which an opt-in feature takes part. */
export interface FlagHooks {
  /** Decides before any source. */
  overrides?: Layer;
  /** Completes each context before it is used. */
  enrich?(context: FlagContext): FlagContext;
  /** A stand-in for a source that has no answer for the current user. */
  recall?(slot: SourceSlot): Layer | undefined;
  /** A source has answered for the current user. */
  remember?(slot: SourceSlot): void;
  /** The app has really read a flag. */
  onRead?(key: string, evaluation: Evaluation): void;
  onTrack?(name: string, data?: Readonly<Record<string, unknown>>): void;
}

/** Each runs once, in an injection context, as the store is created. */
export const FLAG_PLUGINS = new InjectionToken<((store: FlagStore) => void)[]>('');
