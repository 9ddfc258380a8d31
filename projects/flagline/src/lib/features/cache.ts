import { DOCUMENT } from '@angular/common';
import { inject } from '@angular/core';
import { FlagTable, isObject } from 'ngx-flagline/internal/core';
import { digest } from '../digest';
import { restoreResults, SavedResult, saveResults } from '../handover/saved-results';
import { injectBackground } from '../platform/background';
import { StoredValue } from '../platform/stored-value';
import { FlagFeature } from '../provide';
import { Asker, userIdOf } from '../state/asker';
import { toJson } from '../to-json';
import { pluginFeature } from './plugin-feature';

const SEVEN_DAYS = 604_800_000;
const MAX_ENTRIES = 20;
const MAX_CHARACTERS = 1_000_000;

/** One source's results for one user. Rules are not stored, since they may list people. */
interface CacheEntry {
  /** A digest of the app, the source, the environment, the user and any `identity`. */
  readonly id: string;
  readonly savedAt: number;
  readonly flags: readonly SavedResult[];
}

/**
 * Keeps the last good answer per user in `localStorage`. An entry younger than `maxAge`
 * milliseconds (default 7 days) lets the app start without waiting.
 */
export function withCache({ maxAge = SEVEN_DAYS }: { readonly maxAge?: number } = {}): FlagFeature {
  return pluginFeature((store) => {
    if (injectBackground().isServer) return {};
    const storage = new StoredValue('flagline:cache', 1);
    // Apps under different paths of one origin share its storage.
    const app = inject(DOCUMENT).querySelector('base')?.href;

    const idOf = (source: number, { attributes, identity }: Asker): string => {
      const { options } = store;
      const who = userIdOf(attributes) ?? { visitor: attributes.visitorId };
      const { name } = store.state().sources[source];
      const parts = [app, source, name, options.environment?.toLowerCase(), who];
      return digest(toJson(options.identity ? [...parts, identity] : parts));
    };
    const freshEntries = (): CacheEntry[] =>
      [storage.read()]
        .flat()
        .filter(isEntry)
        .filter(({ savedAt }) => savedAt <= Date.now() && Date.now() - savedAt <= maxAge);

    return {
      standIn(source, asker) {
        const id = idOf(source, asker);
        const entry = freshEntries().find((each) => each.id === id);
        const flags = entry && restore(entry);
        return flags && { name: 'cache', flags, use: 'ifNothingElse' };
      },
      onAnswer(source, asker, flags) {
        const id = idOf(source, asker);
        const savedAt = Date.now();
        const entry: CacheEntry = {
          id,
          savedAt,
          flags: saveResults(flags, asker.attributes, savedAt),
        };
        storage.write(withinLimits([entry, ...freshEntries().filter((each) => each.id !== id)]));
      },
    };
  });
}

/** Undefined if the entry is damaged. */
function restore({ flags }: CacheEntry): FlagTable | undefined {
  try {
    if (!flags.every(({ key, result }) => typeof key === 'string' && isObject(result)))
      return undefined;
    return restoreResults(flags.filter(({ until = Infinity }) => until > Date.now()));
  } catch {
    return undefined;
  }
}

function isEntry(entry: unknown): entry is CacheEntry {
  return isObject(entry) && typeof entry['savedAt'] === 'number' && Array.isArray(entry['flags']);
}

/** Keeps the newest entries that fit. */
function withinLimits(newestFirst: CacheEntry[]): CacheEntry[] {
  let room = MAX_CHARACTERS;
  return newestFirst.slice(0, MAX_ENTRIES).filter((entry) => {
    const size = toJson(entry).length;
    if (size > room) return false;
    room -= size;
    return true;
  });
}
