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

/** Listing a large map takes a while, and an edit asks for it several times. */
const layouts = new WeakMap<Fields, Layout>();

/** Undefined for a foreign format, a section, a list of keys, or an environment that has no map. */
export function layoutOf(
  { format, data, section }: FlagFile,
  environment: string,
): Layout | undefined {
  if (format !== 'native' || section.length || !isObject(data)) return undefined;
  if (isWrapper(data, 'flags')) return layoutAt(data['flags'] as Fields, ['flags']);
  if (!isWrapper(data, 'environments')) return layoutAt(data, []);
  const maps = data['environments'] as Fields;
  const name = findName(maps, environment);
  const map = name === undefined ? undefined : maps[name];
  return isObject(map) ? layoutAt(map, ['environments', name!]) : undefined;
}

/** The one layout that all environments share, or that of each. */
export function layoutsOf(file: FlagFile): Layout[] {
  const whole = layoutOf(file, '');
  if (whole && whole.environment === undefined) return [whole];
  // Names as written are found at once; any other spelling needs a search of them all.
  const { environments } = (file.data ?? {}) as { environments?: object };
  return Object.keys(environments ?? {}).flatMap((name) => layoutOf(file, name) ?? []);
}

function layoutAt(map: Fields, root: readonly string[]): Layout {
  let layout = layouts.get(map);
  if (!layout || `${layout.root}` !== `${root}`) {
    const isSimple = root[0] !== 'flags';
    const flags = isSimple ? members(map, root) : definitions(map);
    layouts.set(map, (layout = { root, isSimple, environment: root[1], flags }));
  }
  return layout;
}

function definitions(map: Fields): Map<string, Written> {
  const found = new Map<string, Written>();
  for (const key of Object.keys(map))
    found.set(key, { path: ['flags', key], definition: map[key] });
  return found;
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
