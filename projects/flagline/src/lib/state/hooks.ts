import { Evaluation, FlagContext, FlagTable } from 'ngx-flagline/internal/core';
import { Asker } from './asker';
import { StandIn } from './events';
import { Layer, Snapshot } from './snapshot';

/** The points at which a feature takes part. `source` is a source's position. */
export interface FlagHooks {
  /** Called once, before the first context is read. The store can be injected by then. */
  onStart?(): void;
  /** Completes each context before it is used. */
  enrich?(context: FlagContext): FlagContext;
  /** What the page shows already, before it is known whose it is. */
  shown?(source: number): Layer | undefined;
  /** Results on hand for a source that has no answer for `asker`. */
  standIn?(source: number, asker: Asker): StandIn | undefined;
  /** A layer that decides before all those `below`. */
  override?(below: Snapshot): Layer;
  /** True for a key that a tester may override. */
  canOverride?(key: string): boolean;
  /** A source's own answer holds for `asker`. */
  onAnswer?(source: number, asker: Asker, flags: FlagTable): void;
  /** The app has really read a flag. */
  onRead?(key: string, evaluation: Evaluation): void;
  onTrack?(name: string, data?: Readonly<Record<string, unknown>>): void;
}

/** What the first feature that has something to say gives. */
export function firstOf<T>(
  hooks: readonly FlagHooks[],
  ask: (hooks: FlagHooks) => T | undefined,
): T | undefined {
  return hooks.reduce<T | undefined>((found, each) => found ?? ask(each), undefined);
}
