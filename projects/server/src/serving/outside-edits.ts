import { abridge, FlagFile, restore } from 'ngx-flagline/internal/flag-file';
import { isDeepStrictEqual } from 'node:util';
import { changesBetween } from '../editing/changes';
import { FILE_EDIT, FlagChange, StoreWriter } from '../stores/store';
import { LiveFlags } from './live-flags';

const RECENT_ENTRIES = 100;

interface Version {
  readonly revision: string;
  readonly file: FlagFile;
}

/** Hears of an edit that this server, of all that share the file, has put in the log. */
type OnLogged = (entries: readonly FlagChange[], before: FlagFile, after: FlagFile) => void;

/** Logs the changes that no server wrote. `idle` resolves when those seen so far are in the log. */
export function recordOutsideEdits(live: LiveFlags, onLogged: OnLogged): { idle(): Promise<void> } {
  /** The last version that the log is known to account for. */
  let logged: Promise<Version> | undefined;
  live.onChange((previous) => {
    const { served, store, log } = live;
    const { writer } = store;
    if (!writer?.record || !previous || !served || served.revision === previous.revision) return;
    const earlier = logged ?? Promise.resolve(versionOf(previous));
    const current = versionOf(served);
    logged = record(writer, earlier, current, onLogged).then(
      (isLogged) => (isLogged ? current : earlier),
      (error: Error) => {
        log(`The audit log missed an edit of ${store.name}: ${error.message}`);
        return earlier;
      },
    );
  });
  return { idle: async () => void (await logged) };
}

/** Without the compiled flags, which need not stay in memory. */
function versionOf({ revision, file }: Version): Version {
  return { revision, file };
}

async function record(
  writer: StoreWriter,
  earlier: Promise<Version>,
  current: Version,
  onLogged: OnLogged,
): Promise<boolean> {
  let found: FlagChange[] = [];
  let isLogged = true;
  if (writer.ɵrecordEdit) {
    const loggedFile = earlier.then(({ revision, file }) => ({
      revision,
      changesBeyond: (entries: readonly FlagChange[]) =>
        (found = changesBeyond(entries, file, current.file)),
    }));
    isLogged = await writer.ɵrecordEdit(current.revision, loggedFile);
  } else {
    found = await recordInPlainLog(writer, earlier, current);
  }
  if (found.length) onLogged(found, (await earlier).file, current.file);
  return isLogged;
}

/** A user's store keeps no revisions in its log, so a change is known by its flag's last entry. */
async function recordInPlainLog(
  writer: StoreWriter,
  earlier: Promise<Version>,
  current: Version,
): Promise<FlagChange[]> {
  const [recent, { file }] = await Promise.all([
    writer.audit({ before: Infinity, limit: RECENT_ENTRIES }),
    earlier,
  ]);
  const changes = changesBetween(file, current.file, FILE_EDIT).filter((change) => {
    const last = recent.find((entry) => idOf(entry) === idOf(change));
    return !last || !isDeepStrictEqual(last.after, change.after);
  });
  if (changes.length) await writer.record!(changes);
  return changes;
}

/** What differs between `after`, and `before` with the entries applied to it. */
function changesBeyond(
  entries: readonly FlagChange[],
  before: FlagFile,
  after: FlagFile,
): FlagChange[] {
  const changes = changesBetween(before, after, FILE_EDIT);
  if (!entries.length) return changes;

  const [replayed, current] = [definitionsOf(before), definitionsOf(after)];
  for (const entry of entries)
    replayed.set(idOf(entry), restore(entry.after, replayed.get(idOf(entry))) ?? entry.after);
  const written = new Map(entries.map((entry) => [idOf(entry), entry]));
  const when = new Date().toISOString();
  const changedAgain = [...written].flatMap(([id, { key, environment }]) => {
    const [old, now] = [replayed.get(id), current.get(id)];
    if (isDeepStrictEqual(old, now)) return [];
    return {
      who: FILE_EDIT,
      when,
      key,
      environment,
      before: abridge(old, now),
      after: abridge(now, old),
    };
  });
  return [...changes.filter((change) => !written.has(idOf(change))), ...changedAgain];
}

function definitionsOf(file: FlagFile): Map<string, unknown> {
  return new Map(
    changesBetween(undefined, file, FILE_EDIT).map((each) => [idOf(each), each.after]),
  );
}

function idOf({ key, environment }: FlagChange): string {
  return JSON.stringify([environment, key]);
}
