import { fixedFlag } from '../deciding/flag';
import { Path } from '../problems/flag-error';
import { keysAsWritten } from './parse-json';
import { Reading } from './reading';
import { Fields, frozenCopy, isObject } from './shapes';

/** Defines each value of a map, and each member of a group. Gives the map as one value. */
export function readValueMap(reading: Reading, map: Fields, path: Path, prefix = ''): Fields {
  const members: [string, unknown][] = [];
  for (const name of keysAsWritten(map)) {
    const written = map[name];
    if (written === undefined || name === '$schema') continue;
    const key = prefix + name;
    const place = [...path, name];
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
