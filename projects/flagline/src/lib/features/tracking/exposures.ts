import { signal, untracked } from '@angular/core';
import { Evaluation, FlagContext } from 'ngx-flagline/core';
import { Observable, Subject } from 'rxjs';
import { userIdOf } from '../../state/context-feed';
import type { FlagStore } from '../../state/flag-store';
import { Layer, layerOf } from '../../state/snapshot';
import { hasAnswerFor } from '../../state/source-slot';

/** The app has really read a flag that has a value and is not overridden. */
export interface Exposure {
  readonly key: string;
  readonly evaluation: Evaluation;
  readonly layer: Layer;
  readonly context: FlagContext;
}

/** A store's exposures. A key repeats only when its result, its layer or the user may have changed. */
export function exposuresOf(store: FlagStore): Observable<Exposure> {
  return (store.hooks.exposures ??= watch(store));
}

function watch(store: FlagStore): Observable<Exposure> {
  const exposures = new Subject<Exposure>();
  const reported = new Map<string, Evaluation>();
  // Readers depend on this too, so a view that looks the same to a new user is still read for them.
  const period = signal('');
  let isPaused = false;

  store.state.subscribe(() => {
    const { snapshot, status } = store.state.value;
    const user = userIdOf(snapshot.context);
    // What shows while a new user's flags load is the last user's result.
    isPaused = store.slots.some((slot) => slot.answer && !hasAnswerFor(slot, user));
    const layers = snapshot.layers.map(({ name, flags }) =>
      name === 'override' ? [...flags.entries.keys()] : name,
    );
    const next = JSON.stringify([
      user,
      snapshot.context.visitorId,
      status === 'loading',
      isPaused,
      layers,
    ]);
    if (next !== untracked(period)) reported.clear();
    period.set(next);
  });

  store.hooks.onRead = (key, seen) => {
    period();
    if (isPaused || reported.get(key) === seen) return;
    reported.set(key, seen);
    const { snapshot } = store.state.value;
    const layer = layerOf(snapshot, key);
    if (!layer || layer.name === 'override') return;
    untracked(() =>
      exposures.next({ key, evaluation: snapshot.evaluate(key), layer, context: snapshot.context }),
    );
  };
  return exposures;
}
