import { fixedFlag } from '../deciding/flag';
import { FOREIGN_FORMAT, PROBABLE_MISTAKE } from '../problems/codes';
import { fail, Path, repeatedKey } from '../problems/flag-error';
import { VERBOSE } from '../problems/verbose';
import { warnOfLookalike } from './lookalike';
import { MAX_KEY_LENGTH, Reading } from './reading';
import { Fields, frozenCopy, isObject } from './shapes';
import { forEachKey } from './written-keys';

declare const ngDevMode: unknown;

/** Adds the flag that a definition describes, or reports why it cannot. */
export type DefineFlag = (key: string, path: Path, definition: Fields) => void;

/** In a simple map, any other object is a group. */
export function isDefinition(written: Fields): boolean {
  return 'enabled' in written || 'rules' in written;
}

/** Defines each value of a map, and each member of a group. */
export function readValueMap(
  reading: Reading,
  map: Fields,
  mapPath: Path,
  defineFlag: DefineFlag,
): void {
  /** Gives the group's value. Every member of a group that is given twice counts as given twice. */
  function readGroup(group: Fields, groupPath: Path, prefix: string, isInRepeat: boolean): Fields {
    const members: [string, unknown][] = [];
    forEachKey(group, reading.keysOf(group), (name, isRepeated) => {
      const written = group[name];
      if (written === undefined || name === '$schema') return;
      const key = prefix + name;
      const path = [...groupPath, name];
      const isTwice = isInRepeat || isRepeated;
      const value = readMember(key, path, written, isTwice);
      if (value !== undefined) reading.define(key, path, () => fixedFlag(value));
      if (isTwice) reading.reject(key, path, repeatedKey());
      // The map as a whole is no flag, so it needs no value.
      if (prefix && value !== undefined && !reading.broken.has(key)) members.push([name, value]);
    });
    return Object.freeze(Object.fromEntries(members));
  }

  /** Gives a member's value. A definition gives none, so its rules are in no value that may be shown. */
  function readMember(key: string, path: Path, written: unknown, isTwice: boolean): unknown {
    if (isObject(written) && isDefinition(written)) {
      defineFlag(key, path, written);
      return undefined;
    }
    if ((typeof ngDevMode === 'undefined' || ngDevMode) && !isMarkedServerOnly(written))
      warnOfLookalike(reading, key, path, written);
    if (!isObject(written)) return frozenCopy(written);
    if (isExpression(written) || isMarkedServerOnly(written)) {
      reading.define(key, path, () => refuseAsGroup(written));
      return undefined;
    }
    // Past the limit the group itself is refused, and its members must not repeat that long name.
    return key.length > MAX_KEY_LENGTH ? written : readGroup(written, path, `${key}.`, isTwice);
  }

  readGroup(map, mapPath, '', false);
}

function isExpression(written: Fields): boolean {
  return 'expr' in written && 'version' in written;
}

function isMarkedServerOnly(written: unknown): boolean {
  return isObject(written) && 'serverOnly' in written;
}

/** As a group, all of it would be public. */
function refuseAsGroup(written: Fields): never {
  return isExpression(written)
    ? fail(FOREIGN_FORMAT, VERBOSE && 'this flag needs the format expressions')
    : fail(PROBABLE_MISTAKE, VERBOSE && 'a flag with "serverOnly" needs "enabled" or "rules"');
}
