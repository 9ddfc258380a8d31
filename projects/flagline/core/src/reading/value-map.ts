import { fixedFlag } from '../deciding/flag';
import { FOREIGN_FORMAT, PROBABLE_MISTAKE } from '../problems/codes';
import { fail, FlagError, Path, quote, repeatedKey } from '../problems/flag-error';
import { nearest } from '../problems/nearest';
import { VERBOSE } from '../problems/verbose';
import { readDefinition } from './definition';
import { forEachKey } from './parse-json';
import { MAX_KEY_LENGTH, Reading } from './reading';
import { Fields, frozenCopy, isObject } from './shapes';

declare const ngDevMode: unknown;

/** In a simple map, any other object is a group. */
export function isDefinition(written: Fields): boolean {
  return 'enabled' in written || 'rules' in written;
}

/** Defines each value of a map, and each member of a group. Gives a group's value. */
export function readValueMap(
  reading: Reading,
  map: Fields,
  path: Path,
  prefix = '',
  isInRepeat?: boolean,
): Fields {
  const members: [string, unknown][] = [];
  forEachKey(map, reading.keysOf(map), (name, isRepeated) => {
    const written = map[name];
    if (written === undefined || name === '$schema') return;
    const key = prefix + name;
    const place = path.length ? [...path, name] : [name];
    if (typeof ngDevMode === 'undefined' || ngDevMode)
      warnOfLookalike(reading, key, place, written);
    const isTwice = isInRepeat || isRepeated;
    const value = isObject(written)
      ? readObject(reading, key, place, written, isTwice)
      : frozenCopy(written);
    if (value !== undefined) reading.define(key, place, fixedFlag(value));
    if (isTwice) reading.reject(key, place, repeatedKey());
    if (prefix && value !== undefined && !reading.broken.has(key)) members.push([name, value]);
  });
  return Object.freeze(Object.fromEntries(members));
}

/** Gives a group's value. A definition gives none, so its rules are in no value that may be shown. */
function readObject(
  reading: Reading,
  key: string,
  path: Path,
  written: Fields,
  isRepeated: boolean,
): Fields | undefined {
  if (isDefinition(written)) return void readDefinition(reading, key, path, written, new Map());
  if ('expr' in written && 'version' in written) {
    return void reading.define(key, path, () =>
      fail(FOREIGN_FORMAT, VERBOSE && 'this flag needs the format expressions'),
    );
  }
  // As a group, all of it would be public.
  if ('serverOnly' in written) {
    return void reading.define(key, path, () =>
      fail(PROBABLE_MISTAKE, VERBOSE && 'a flag with "serverOnly" needs "enabled" or "rules"'),
    );
  }
  // Past the limit the group itself is refused, and its members must not repeat that long name.
  return key.length > MAX_KEY_LENGTH
    ? written
    : readValueMap(reading, written, path, `${key}.`, isRepeated);
}

/** Points out a plain value that was probably meant to be more than that. */
function warnOfLookalike(reading: Reading, key: string, path: Path, written: unknown): void {
  if (isObject(written) && (isDefinition(written) || 'serverOnly' in written)) return;
  let cause: string | undefined;
  if (
    typeof written === 'string' &&
    /[!=]==|\bgetBucket\(|\b(user|context)\.\w+( ?[<>=!&|]|\.\w+\()/.test(written)
  ) {
    cause = 'this text looks like an expression, which only the format expressions would run';
  } else if (isObject(written) && (key === 'flags' || key === 'environments')) {
    cause = 'this is read as a group, since the file has other fields and no "version": 1';
  } else if (
    isObject(written) &&
    ['variants', 'requires', 'environments', 'rollout', 'enabledFor'].some(
      (name) => name in written,
    )
  ) {
    cause = 'this is read as a group, since a definition needs "enabled" or "rules"';
  } else if (isObject(written)) {
    const slip = nearest('enabled', Object.keys(written), 2);
    cause = slip && `this is read as a group, since it has ${quote(slip)} and not "enabled"`;
  }
  if (cause) reading.report('warning', path, new FlagError(PROBABLE_MISTAKE, cause), key);
}
