import { fixedFlag } from '../deciding/flag';
import { FOREIGN_FORMAT, PROBABLE_MISTAKE } from '../problems/codes';
import { fail, FlagError, Path } from '../problems/flag-error';
import { readDefinition } from './definition';
import { keysAsWritten } from './parse-json';
import { Reading } from './reading';
import { Fields, frozenCopy, isObject } from './shapes';

declare const ngDevMode: unknown;

/** In a simple map, any other object is a group. */
export function isDefinition(written: Fields): boolean {
  return 'enabled' in written || 'rules' in written;
}

/** Defines each value of a map, and each member of a group. Gives the map as one value. */
export function readValueMap(reading: Reading, map: Fields, path: Path, prefix = ''): Fields {
  const members: [string, unknown][] = [];
  for (const name of keysAsWritten(map)) {
    const written = map[name];
    if (written === undefined || name === '$schema') continue;
    const key = prefix + name;
    const place = [...path, name];
    if (isObject(written) && isDefinition(written)) {
      // Left out of its group's value, which may be shown to those who must not see rules.
      readDefinition(reading, key, place, written, new Map());
      continue;
    }
    if (isObject(written) && 'expr' in written && 'version' in written) {
      reading.define(key, place, () =>
        fail(FOREIGN_FORMAT, 'this flag needs the format expressions'),
      );
      continue;
    }
    if (typeof ngDevMode === 'undefined' || ngDevMode)
      warnOfLookalike(reading, key, place, written);
    reading.define(key, place, () => {
      const value = isObject(written)
        ? readValueMap(reading, written, place, `${key}.`)
        : frozenCopy(written);
      if (prefix) members.push([name, value]);
      return fixedFlag(value);
    });
  }
  return Object.freeze(Object.fromEntries(members));
}

/** Points out a plain value that was probably meant to be more than that. */
function warnOfLookalike(reading: Reading, key: string, path: Path, written: unknown): void {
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
  }
  if (cause) reading.report('warning', path, new FlagError(PROBABLE_MISTAKE, cause), key);
}
