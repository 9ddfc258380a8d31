import {
  fail,
  failAt,
  Fields,
  fieldsMeaning,
  FlagError,
  IGNORED_FIELDS,
  isObject,
  meaningOf,
  parseDate,
  Path,
  quote,
  Reading,
  UNFOLLOWED_LIMIT,
  words,
} from 'ngx-flagline/internal/core';
import { isKilled } from './flag-state';

const MAX_NAMED = 8;

/** With one of these words, `false` lifts a limit. Elsewhere, as in `guests: false`, it is one. */
const LIFTED_BY_FALSE =
  /^(only|requires?|required|restricted|beta|internal|premium|archived|deleted|killed|kill|paused)$/;

/** Judges the fields of a file's flags that its reader does not follow. */
export class ExtraFields {
  /** Each ignored name, and where it first stands. */
  private readonly ignored = new Map<string, Path>();

  constructor(private readonly reading: Reading) {}

  /** For a flag that may be on: fails if a field beyond `followed` may limit who gets it. */
  refuseLimits(definition: Fields, followed: readonly string[], path: Path): void {
    refuseLimits(definition, followed);
    this.note(definition, followed, path, ['unknown', 'limit']);
  }

  /** For a flag that is off, which no field can limit further. */
  noteUnknown(definition: Fields, followed: readonly string[], path: Path): void {
    this.note(definition, followed, path, ['unknown']);
  }

  /** Gives the file's one warning. */
  warn(): void {
    const [path] = this.ignored.values();
    if (!path) return;
    const names = [...this.ignored.keys()];
    const more = names.length > MAX_NAMED ? `, and ${names.length - MAX_NAMED} more` : '';
    const cause = `these fields are ignored: ${names.slice(0, MAX_NAMED).map(quote).join(', ')}${more}`;
    this.reading.report('warning', path, new FlagError(IGNORED_FIELDS, cause));
  }

  private note(
    definition: Fields,
    followed: readonly string[],
    path: Path,
    meanings: readonly string[],
  ): void {
    for (const [name, value] of Object.entries(definition)) {
      if (followed.includes(name) || this.ignored.has(name) || value === null) continue;
      if (meanings.includes(meaningOf(name)) && !isWideOpen(name, value))
        this.ignored.set(name, [...path, name]);
    }
  }
}

/** Fails if a field beyond `followed`, at any depth, may limit who gets the flag. */
export function refuseLimits(definition: Fields, followed: readonly string[]): void {
  for (const [name, value] of Object.entries(definition)) {
    if (followed.includes(name) || !mayLimit(name, value)) continue;
    const cause = `${quote(name)} may limit who gets this flag, and this reader does not follow it`;
    failAt(name, () => fail(UNFOLLOWED_LIMIT, cause));
  }
}

/** For a format whose flags have no switch: one that is off would be passed over. */
export function refuseOtherSwitches(definition: Fields): void {
  if (!isKilled(definition)) return;
  const [name] = fieldsMeaning(definition, 'switch', 'offSwitch');
  failAt(name, () => fail(UNFOLLOWED_LIMIT, `this reader does not follow ${quote(name)} here`));
}

function mayLimit(name: string, value: unknown): boolean {
  if (isEmpty(value) || isWideOpen(name, value)) return false;
  switch (meaningOf(name)) {
    case 'limit':
    case 'environments':
      return !isObject(value) || !Object.entries(value).every(isSettingWithNoLimit);
    case 'unknown':
      return isDate(value) || someWithin(value);
    default:
      return false;
  }
}

function someWithin(value: unknown): boolean {
  if (Array.isArray(value)) return value.some(someWithin);
  return isObject(value) && Object.entries(value).some((member) => mayLimit(...member));
}

/** A member of a limit such as `rollout: { percentage: 100, users: [] }`. */
function isSettingWithNoLimit([name, value]: [string, unknown]): boolean {
  return isEmpty(value) || isWideOpen(name, value) || /^(description|notes?)$/i.test(name);
}

function isEmpty(value: unknown): boolean {
  return value == null || value === '' || (typeof value === 'object' && !Object.keys(value).length);
}

/** 100%, everyone, or a restriction that is switched off. */
function isWideOpen(name: string, value: unknown): boolean {
  const parts = words(name);
  if (parts.some((word) => /^(ex(clu|cept)|den[yi]|bl[oa]ck|disabled)/.test(word))) return false;
  if (value === false) return parts.some((word) => LIFTED_BY_FALSE.test(word));
  if (value === 100 || value === '100' || value === '100%')
    return parts.some((word) => /^(percent|pct$|rollout|traffic)/.test(word));
  const isEveryone = (each: unknown): boolean =>
    typeof each === 'string' && /^(\*|all|everyone)$/i.test(each);
  return Array.isArray(value) ? value.some(isEveryone) : isEveryone(value);
}

function isDate(value: unknown): boolean {
  return typeof value === 'string' && /^\d{4}-\d\d-\d\d/.test(value) && !!parseDate(value);
}
