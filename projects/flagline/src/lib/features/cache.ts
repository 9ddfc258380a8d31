import { DOCUMENT, inject } from '@angular/core';
import { FlagTable, isObject } from 'ngx-flagline/internal/core';
import { FlagFeature } from '../provide';
import { injectBackground } from '../state/background';
import { userIdOf } from '../state/context-feed';
import { digest } from '../state/digest';
import { pluginFeature } from '../state/plugin';
import { restoreResults, SavedResult, saveResults } from '../state/saved-results';
import { SourceSlot } from '../state/source-slot';
import { StoredValue } from './stored-value';

// Seven days. As a product it would stay in the bundle of an app with no cache.
const DEFAULT_MAX_AGE = 604_800_000;
const MAX_ENTRIES = 20;
const MAX_CHARACTERS = 1_000_000;

/** One source's results for one user. Rules are not stored, since they may list people. */
interface CacheEntry {
  /** A digest of the app, the source, the environment and the user. */
  readonly id: string;
  readonly savedAt: number;
  readonly flags: readonly SavedResult[];
}

/**
 * Keeps the last good answer per user in `localStorage`. An entry younger than `maxAge`
 * milliseconds (default 7 days) lets the app start without waiting.
 */
export function withCache({
  maxAge = DEFAULT_MAX_AGE,
}: { readonly maxAge?: number } = {}): FlagFeature {
  return pluginFeature((store) => {
    if (injectBackground().isServer) return;
    const storage = new StoredValue('flagline:cache', 1);
    // Apps under different paths of one origin share its storage.
    const app = inject(DOCUMENT).querySelector('base')?.href;

    const idOf = (slot: SourceSlot): string => {
      const { context, options, slots } = store;
      const user = userIdOf(context);
      const who = user === undefined ? { visitor: context.visitorId } : user;
      return digest(
        JSON.stringify([
          app,
          slots.indexOf(slot),
          slot.name,
          options.environment?.toLowerCase(),
          who,
        ]),
      );
    };
    const freshEntries = (): CacheEntry[] =>
      [storage.read()]
        .flat()
        .filter(isEntry)
        .filter(({ savedAt }) => savedAt <= Date.now() && Date.now() - savedAt <= maxAge);

    store.hooks.recall = (slot) => {
      const id = idOf(slot);
      const entry = freshEntries().find((each) => each.id === id);
      const flags = entry && restore(entry);
      return flags && { name: 'cache', flags };
    };
    store.hooks.remember = (slot) => {
      const id = idOf(slot);
      const entry: CacheEntry = {
        id,
        savedAt: Date.now(),
        flags: saveResults(slot.answer!.flags, store.context, Date.now()),
      };
      storage.write(withinLimits([entry, ...freshEntries().filter((each) => each.id !== id)]));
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
    const size = JSON.stringify(entry).length;
    if (size > room) return false;
    room -= size;
    return true;
  });
}
