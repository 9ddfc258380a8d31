import { FlagFile, openFlagFile } from 'ngx-flagline/internal/flag-file';
import { setTimeout as sleep } from 'node:timers/promises';
import { changesBetween } from '../../editing/changes';
import { FlagChange, revisionOf } from '../store';
import { readAddress } from './address';
import { Records, RedisFile } from './records';

const MAX_ATTEMPTS = 100;

/** The key under which a change is logged that cannot be shown flag by flag. */
const WHOLE_FILE = '$file';

export interface PublishOptions {
  readonly who: string;
  readonly prefix?: string;
  /** Publish only to a Redis that has no flags and is not known to have lost them. */
  readonly onlyIfNew?: boolean;
}

export interface Publication {
  readonly store: string;
  readonly status: 'published' | 'unchanged';
  readonly changes: readonly FlagChange[];
}

/** Replaces the flags in Redis with a file that the caller has validated, and logs the difference. */
export async function publishToRedis(
  url: string,
  file: FlagFile,
  { who, prefix, onlyIfNew }: PublishOptions,
): Promise<Publication> {
  const records = new Records(readAddress(url), prefix);
  const store = records.name;
  const next = toStored(file);
  const published = (file.section.length && reopen(next)) || file;
  try {
    for (let attempt = 0; attempt < MAX_ATTEMPTS; attempt++) {
      const stored = await records.read();
      const isSettled = onlyIfNew
        ? stored || (await records.isMarkedLost())
        : stored?.contents === next.contents && stored.format === next.format;
      if (isSettled) return { store, status: 'unchanged', changes: [] };
      const changes = changesFrom(stored, published, next, who);
      if (await records.write(stored?.revision, next, changes))
        return { store, status: 'published', changes };
      await sleep(Math.random() * 10);
    }
    throw new Error('nothing was published, because other writes kept coming first. Try again.');
  } catch (error) {
    throw new Error(`${store}: ${(error as Error).message}`, { cause: error });
  } finally {
    records.close();
  }
}

/** Redis keeps no file name, so the format alone must say how to read the text. */
function toStored({ text, syntax, format, data, section, sectionText }: FlagFile): RedisFile {
  // The rest of a config may be secret.
  if (section.length) return { contents: sectionText(), format };
  if (syntax !== 'yaml') return { contents: text, format };
  const asYaml: RedisFile = { contents: text, format: 'yaml' };
  return reopen(asYaml)?.format === format ? asYaml : { contents: JSON.stringify(data), format };
}

function changesFrom(
  stored: RedisFile | undefined,
  file: FlagFile,
  next: RedisFile,
  who: string,
): FlagChange[] {
  const changes = changesBetween(stored && reopen(stored), file, who);
  if (changes.length && file.format === 'native') return changes;
  const [before, after] = [stored, next].map(
    (each) => each && { format: each.format, revision: revisionOf(each.contents) },
  );
  return [...changes, { who, when: new Date().toISOString(), key: WHOLE_FILE, before, after }];
}

/** Undefined if it is unusable, since publishing is how that is mended. */
function reopen({ contents, format }: RedisFile): FlagFile | undefined {
  try {
    return openFlagFile('', contents, format);
  } catch {
    return undefined;
  }
}
