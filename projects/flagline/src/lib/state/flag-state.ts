import { inject, NgZone, untracked } from '@angular/core';
import { FlagContext, nextChange } from 'ngx-flagline/internal/core';
import { BehaviorSubject } from 'rxjs';
import { FlagStatus } from '../flag-types';
import { injectAlarm } from './alarm';
import type { FlagHooks } from './plugin';
import { Layer, Snapshot, takeSnapshot } from './snapshot';

export interface FlagState {
  readonly snapshot: Snapshot;
  readonly status: FlagStatus;
  readonly error?: Error;
  /** True while the context or any source's answer is awaited. */
  readonly isBusy: boolean;
}

/** Publishes a state, if anything in it has changed. `isOutdated` decides every flag afresh. */
export type Publish = (
  layers: readonly Layer[],
  context: FlagContext,
  progress: Omit<FlagState, 'snapshot'>,
  isOutdated?: boolean,
) => void;

/** `onEdge` is called when a schedule may have changed a flag. Runs in an injection context. */
export function injectPublisher(
  state: BehaviorSubject<FlagState>,
  hooks: FlagHooks,
  onEdge: () => void,
): Publish {
  const zone = inject(NgZone);
  const setAlarm = injectAlarm(onEdge);
  /** What the latest snapshot was made of. */
  let made: readonly unknown[] = [];
  state.subscribe({ complete: () => setAlarm(Infinity) });

  // A read in a template or a computed can get here through catchUp, so this is untracked.
  return (layers, context, progress, isOutdated) =>
    untracked(() => {
      const previous = state.value;
      const next = { ...previous, ...progress };
      const parts = [...layers, context];
      if (isOutdated || parts.some((part, index) => part !== made[index])) {
        const now = Date.now();
        made = parts;
        next.snapshot = takeSnapshot(layers, context, now);
        const overrides = hooks.override?.(next.snapshot);
        if (overrides) next.snapshot = takeSnapshot([overrides, ...layers], context, now);
        setAlarm(Math.min(...layers.map(({ flags }) => nextChange(flags, now))));
      }
      if (
        (Object.keys(next) as (keyof FlagState)[]).some((name) => next[name] !== previous[name])
      ) {
        zone.run(() => {
          // An open microtask keeps zone.js from checking views in the middle of such a read.
          Promise.resolve().then();
          state.next(next);
        });
      }
    });
}
