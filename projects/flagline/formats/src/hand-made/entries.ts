import {
  asObject,
  asText,
  at,
  fail,
  Fields,
  findList,
  findMap,
  FlagError,
  isObject,
  isSwitch,
  KEY_NAMES,
  keysAsWritten,
  meaningOf,
  NOT_FLAGS,
  Path,
  plainName,
  PROBABLE_MISTAKE,
  Reading,
} from 'ngx-flagline/internal/core';
import { objectDocument } from '../shared-fields';

/** One flag as a hand-made file has it. */
export interface Entry {
  readonly key: string;
  readonly path: Path;
  readonly written: unknown;
}

/** Text that a program could have been asking for, as against a name for people to read. */
const KEY_LIKE = /^([a-z\d][\w.:/-]*|[A-Z\d_]+)$/;
const ROW_ID = /^(\d+|[\da-f-]{20,})$/i;

/** The items of a list, bare or in an envelope. One that has no key is reported and left out. */
export function listEntries(reading: Reading): Entry[] {
  const found = findList(reading.document());
  if (!found) return fail(NOT_FLAGS, 'a file in the format featureList must hold a list of flags');
  const list = found.flags as unknown[];
  const keyName = chooseKeyName(reading, list.filter(isObject), found.path);
  return list.flatMap((written, index) => {
    const path = [...found.path, index];
    const key = reading.attempt('error', path, () => {
      const name = fieldNamed(asObject(written), keyName) ?? keyName;
      return at(name, (written as Fields)[name], asText);
    });
    return key === undefined ? [] : [{ key, path, written }];
  });
}

/** The members of a map, bare or in an envelope, less the file's own notes. */
export function mapEntries(reading: Reading): Entry[] {
  const { path, flags } = findMap(objectDocument(reading, 'featureMap'));
  const map = flags as Fields;
  return keysAsWritten(map)
    .filter((key) => map[key] !== undefined && !isNoteOnFile(key, map[key]))
    .map((key) => ({ key, path: [...path, key], written: map[key] }));
}

function isNoteOnFile(key: string, value: unknown): boolean {
  if (key === '$schema') return true;
  const isScalar = typeof value === 'string' || typeof value === 'number';
  return isScalar && !isSwitch(value) && (key.startsWith('_') || meaningOf(key) === 'note');
}

/** One field for the whole list, so that no flag falls back on its display name. */
function chooseKeyName(reading: Reading, items: readonly Fields[], path: Path): string {
  const textsOf = (plain: string): string[] =>
    items.map((item) => item[fieldNamed(item, plain) ?? '']).filter((it) => typeof it === 'string');
  const names = textsOf('name');
  const isUsable = (plain: string): boolean => {
    const texts = textsOf(plain);
    if (!plain.endsWith('id')) return texts.length > 0;
    const hasDisplayNames = !names.length || names.some((name) => /\s/.test(name));
    return texts.length > 0 && hasDisplayNames && !texts.every((id) => ROW_ID.test(id));
  };
  const chosen = KEY_NAMES.filter((plain) => plain !== 'name').find(isUsable) ?? 'name';
  // Apps already ask for the flags of a bare `[{ name, enabled }]` by name, if that can be a key.
  const isKeyedByName =
    !path.length &&
    items.every((item) => typeof item['name'] === 'string' && 'enabled' in item) &&
    names.every((name) => KEY_LIKE.test(name));
  if (!isKeyedByName || chosen === 'name') return chosen;
  if (textsOf(chosen).some((key, index) => key !== names[index])) {
    const cause = `the flags are keyed by "name", which looks like a key too. To key them by "${chosen}", rename "name" to "title"`;
    reading.report('warning', [], new FlagError(PROBABLE_MISTAKE, cause));
  }
  return 'name';
}

function fieldNamed(item: Fields, plain: string): string | undefined {
  return Object.keys(item).find((name) => plainName(name) === plain);
}
