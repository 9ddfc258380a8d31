import { signal, WritableSignal } from '@angular/core';
import { Evaluation } from 'ngx-flagline/core';
import { isSameData } from '../../same-data';
import { FlagStore } from '../../state/flag-store';
import { FlagHooks } from '../../state/hooks';
import { Exposure, watchExposures } from './exposures';
import { FurtherIds } from './further-ids';

interface Assignment extends Evaluation {
  readonly ids?: object;
}

/**
 * Like `watchExposures`, but a new reason or a new further id is a new exposure too. Someone who
 * had `off` by default and now has it by a split sees no change, and yet has joined an experiment.
 */
export function watchAssignments(
  store: FlagStore,
  report: (exposure: Exposure) => void,
  idsOf?: FurtherIds,
): FlagHooks {
  const exposures = watchExposures(store, report);
  // A reader depends on its key's signal, so an open view is read again when that changes.
  const byKey = new Map<string, WritableSignal<Assignment>>();
  let ids: object | undefined;
  const assignmentOf = (key: string): Assignment => ({
    ...store.views.value.snapshot.evaluate(key),
    ids,
  });

  store.views.subscribe(({ asker }) => {
    ids = idsOf?.(asker);
    byKey.forEach((assignment, key) => assignment.set(assignmentOf(key)));
  });

  return {
    onRead(key): void {
      if (!byKey.has(key)) byKey.set(key, signal(assignmentOf(key), { equal: isSame }));
      exposures.onRead?.(key, byKey.get(key)!());
    },
  };
}

function isSame(a: Assignment, b: Assignment): boolean {
  return (
    a.reason === b.reason &&
    a.variant === b.variant &&
    isSameData(a.value, b.value) &&
    isSameData(a.ids, b.ids)
  );
}
