import { signal, untracked } from '@angular/core';
import { Evaluation } from 'ngx-flagline/core';
import { Asker, userIdOf } from '../../state/asker';
import { FlagStore } from '../../state/flag-store';
import { FlagHooks } from '../../state/hooks';
import { Layer, layerOf } from '../../state/snapshot';

/** The app has really read a flag that has a value and is not overridden. */
export interface Exposure {
  readonly key: string;
  readonly evaluation: Evaluation;
  readonly layer: Layer;
  readonly asker: Asker;
}

/** Reports a store's exposures. A key repeats only when its result, its layer or the user may have changed. */
export function watchExposures(
  { views }: FlagStore,
  report: (exposure: Exposure) => void,
): FlagHooks {
  const reported = new Map<string, Evaluation>();
  // Readers depend on this too, so a view that looks the same to a new user is still read for them.
  const period = signal('');

  views.subscribe(() => {
    const { asker, snapshot, status, hasForeignValues } = views.value;
    const layers = snapshot.layers.map(({ name, flags }) =>
      name === 'override' ? [...flags.entries.keys()] : name,
    );
    const next = JSON.stringify([
      subjectOf(asker),
      asker.identity,
      status === 'loading',
      hasForeignValues,
      layers,
    ]);
    if (next !== untracked(period)) reported.clear();
    period.set(next);
  });

  return {
    onRead(key, seen): void {
      period();
      const { asker, snapshot, hasForeignValues } = views.value;
      if (hasForeignValues || reported.get(key) === seen) return;
      reported.set(key, seen);
      const layer = layerOf(snapshot, key);
      if (!layer || layer.name === 'override') return;
      untracked(() => report({ key, evaluation: snapshot.evaluate(key), layer, asker }));
    },
  };
}

/** The ids that an event carries. */
export function subjectOf({ attributes }: Asker): { user?: string; visitorId?: string } {
  const { visitorId } = attributes;
  return { user: userIdOf(attributes), visitorId: visitorId == null ? undefined : `${visitorId}` };
}
