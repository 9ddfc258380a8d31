import { isDeepStrictEqual } from 'node:util';
import { changesBetween } from '../editing/changes';
import { inTurns } from './in-turns';
import { LiveFlags } from './live-flags';

const WHO = 'file edit';
const RECENT_ENTRIES = 100;

/** Adds to the audit log the changes that no server wrote. `idle` resolves when those seen so far are in it. */
export function recordOutsideEdits(live: LiveFlags): { idle(): Promise<void> } {
  const inTurn = inTurns();
  live.onChange((previous) => {
    const { served, store, log } = live;
    const { writer } = store;
    if (!writer?.record || !previous || !served || served === previous) return;
    inTurn(async () => {
      const recent = await writer.audit({ before: Infinity, limit: RECENT_ENTRIES });
      const changes = changesBetween(previous.file, served.file, WHO).filter((change) => {
        const last = recent.find(
          ({ key, environment }) => key === change.key && environment === change.environment,
        );
        return !last || !isDeepStrictEqual(last.after, change.after);
      });
      if (changes.length) await writer.record!(changes);
    }).catch((error: Error) =>
      log(`The audit log missed an edit of ${store.name}: ${error.message}`),
    );
  });
  return { idle: () => inTurn(async () => undefined) };
}
