import {
  Fields,
  findName,
  isDefinition,
  isObject,
  isWrapper,
  MAX_KEY_LENGTH,
  Path,
} from 'ngx-flagline/internal/core';
import { FlagFile } from '../opening/flag-file';

export interface Written {
  readonly path: Path;
  readonly definition: unknown;
}

/** Where a file in Flagline's own format keeps its flags. */
export interface Layout {
  /** The path of the map that new flags go into. */
  readonly root: Path;
  /** In a simple map an object is a group, unless it has `enabled` or `rules`. */
  readonly isSimple: boolean;
  /** Set when the file has one map per environment. */
  readonly environment?: string;
  /** Every flag as written, broken ones too. A group is listed by its members. */
  readonly flags: ReadonlyMap<string, Written>;
}

/** Undefined for a foreign format, a section, a list of keys, or an environment that has no map. */
export function layoutOf(
  { format, data, section }: FlagFile,
  environment: string,
): Layout | undefined {
  if (format !== 'native' || section.length || !isObject(data)) return undefined;
  if (isWrapper(data, 'flags')) {
    const flags = Object.entries(data['flags'] as Fields).map(
      ([key, definition]) => [key, { path: ['flags', key], definition }] as const,
    );
    return { root: ['flags'], isSimple: false, flags: new Map(flags) };
  }
  if (!isWrapper(data, 'environments'))
    return { root: [], isSimple: true, flags: members(data, []) };
  const maps = data['environments'] as Fields;
  const name = findName(maps, environment);
  const map = name === undefined ? undefined : maps[name];
  const root = ['environments', name!];
  return isObject(map)
    ? { root, isSimple: true, environment: name, flags: members(map, root) }
    : undefined;
}

/** Why this file cannot be edited in place, if it cannot. */
export function whyReadOnly(file: FlagFile, environment: string): string | undefined {
  if (file.format !== 'native')
    return `the file is in the format ${file.format}. Edit it with its own tools.`;
  if (file.section.length) return 'the flags are a section of a larger file. Edit it by hand.';
  if (file.syntax !== 'json') return 'the file is YAML. Edit it by hand, or convert it to JSON.';
  return layoutOf(file, environment)
    ? undefined
    : `the file has no map of flags for ${environment}. Write them as { "key": true }.`;
}

function members(
  map: Fields,
  path: Path,
  prefix = '',
  found = new Map<string, Written>(),
): Map<string, Written> {
  for (const [name, definition] of Object.entries(map)) {
    if (name === '$schema') continue;
    // Core refuses a group with a longer name, which each member would repeat.
    if (
      isObject(definition) &&
      !isDefinition(definition) &&
      (prefix + name).length <= MAX_KEY_LENGTH
    )
      members(definition, [...path, name], `${prefix}${name}.`, found);
    else found.set(prefix + name, { path: [...path, name], definition });
  }
  return found;
}
