import { inject, NgZone } from '@angular/core';
import { nextChange } from 'ngx-flagline/internal/core';
import { BehaviorSubject } from 'rxjs';
import { injectAlarm } from '../platform/alarm';
import { FlagState, layersOf } from './flag-state';
import { FlagView, viewOf } from './flag-view';
import { firstOf, FlagHooks } from './hooks';
import { Layer, Snapshot, takeSnapshot } from './snapshot';

export interface Publisher {
  /** Emits the view of `state`, if it differs from the last. */
  publish(state: FlagState): void;
  /** Has the next `publish` decide every flag afresh. */
  invalidate(): void;
}

/** `onSchedule` is called when a schedule may have changed a flag. Runs in an injection context. */
export function injectPublisher(
  views: BehaviorSubject<FlagView>,
  defaults: readonly Layer[],
  hooks: readonly FlagHooks[],
  onSchedule: () => void,
): Publisher {
  const zone = inject(NgZone);
  const setAlarm = injectAlarm(onSchedule);
  /** What the latest snapshot was made of. */
  let inputs: readonly unknown[] = [];
  views.subscribe({ complete: () => setAlarm(Infinity) });

  function snapshotOf(state: FlagState): Snapshot {
    const { attributes } = state.asker;
    const layers = [...layersOf(state), ...defaults];
    const latest = [attributes, ...layers.map(({ flags }) => flags)];
    if (areSame(latest, inputs)) return views.value.snapshot;
    inputs = latest;
    const now = Date.now();
    setAlarm(Math.min(...layers.map(({ flags }) => nextChange(flags, now))));
    const below = takeSnapshot(layers, attributes, now);
    const overrides = firstOf(hooks, (each) => each.override?.(below));
    return overrides ? takeSnapshot([overrides, ...layers], attributes, now) : below;
  }

  return {
    publish(state): void {
      const view = viewOf(state, snapshotOf(state));
      if (areSame(Object.values(view), Object.values(views.value))) return;
      zone.run(() => {
        // A read in a template can get here. An open microtask keeps zone.js from checking views meanwhile.
        Promise.resolve().then();
        views.next(view);
      });
    },
    invalidate(): void {
      inputs = [];
    },
  };
}

function areSame(some: readonly unknown[], others: readonly unknown[]): boolean {
  return some.length === others.length && some.every((item, index) => item === others[index]);
}
