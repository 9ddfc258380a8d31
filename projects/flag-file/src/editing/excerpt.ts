import {
  Fields,
  FlagSet,
  isObject,
  keysAsWritten,
  MAX_KEY_LENGTH,
  nearest,
} from 'ngx-flagline/internal/core';
import { mapMembers, objectOf } from '../definitions/members';
import { listedIn, segmentsNamedIn } from '../definitions/written';
import { environmentsIn } from '../opening/environments';
import { FlagFile } from '../opening/flag-file';
import { readData } from '../opening/read-again';
import { layoutsOf } from './layout';

/** Keeps a few flags of a simple map from looking like another shape of file. */
const FILLER = '$excerpt';

/** The keys of the flags whose rules name one of these segments, in any environment. */
export function usersOfSegments(file: FlagFile, names: ReadonlySet<string>): string[] {
  return layoutsOf(file).flatMap(({ flags }) =>
    [...flags].flatMap(([key, { definition }]) =>
      segmentsNamedIn(definition).some((name) => names.has(name)) ? key : [],
    ),
  );
}

/** `keys`, their groups, and the flags that require any of those, directly or not, up to `limit`. */
export function withDependants(
  file: FlagFile,
  keys: readonly string[],
  limit = Infinity,
): Set<string> {
  const dependants = new Map<string, string[]>();
  for (const { flags } of layoutsOf(file)) {
    flags.forEach(({ definition }, key) => {
      for (const required of requiredBy(definition)) {
        if (!dependants.has(required)) dependants.set(required, []);
        dependants.get(required)!.push(key);
      }
    });
  }
  const found = new Set(keys.flatMap(withGroups));
  for (const key of found)
    for (const dependant of dependants.get(key) ?? []) if (found.size < limit) found.add(dependant);
  return found;
}

/**
 * Each version of a file with only these flags and what they require. Those read as they do in the
 * whole, at a cost that does not grow with the file.
 */
export function excerpts(versions: readonly FlagFile[], keys: Iterable<string>): FlagFile[] {
  const layouts = versions.flatMap(layoutsOf);
  const needed = new Set(keys);
  let unknown: string | undefined;
  for (const key of needed) {
    const definitions = layouts.flatMap(({ flags }) => flags.get(key) ?? []);
    for (const required of definitions.flatMap(({ definition }) => requiredBy(definition))) {
      needed.add(required);
      if (!layouts.some(({ flags }) => flags.has(required))) unknown ??= required;
    }
  }
  // The error for an unknown prerequisite suggests the nearest key.
  if (unknown) needed.add(nearest(unknown, layouts[0].flags.keys()) ?? unknown);
  const names = new Set([...needed].flatMap(withGroups));
  return versions.map((file) => excerpt(file, names));
}

/** An excerpt's filler would show as a change, between versions that are laid out differently. */
export function withoutFiller<T extends { readonly key: string }>(changes: readonly T[]): T[] {
  return changes.filter(({ key }) => key !== FILLER);
}

function excerpt(file: FlagFile, names: ReadonlySet<string>): FlagFile {
  const whole = file.data as Fields;
  const pick = (map: unknown): unknown =>
    isObject(map)
      ? objectOf(keysAsWritten(map).flatMap((key) => (names.has(key) ? [[key, map[key]]] : [])))
      : map;
  const [wrapper] = layoutsOf(file)[0]?.root ?? ['environments'];
  const pickIn = (part: unknown): unknown =>
    wrapper === 'flags' ? pick(part) : mapMembers(part as Fields, pick);
  const data = wrapper
    ? mapMembers(whole, (part, name) =>
        name === wrapper ? pickIn(part) : name === 'experiments' ? pick(part) : part,
      )
    : Object.assign(pick(whole) as Fields, { [FILLER]: false });
  const sets = new Map<string, FlagSet>();
  return {
    ...file,
    data,
    environments: environmentsIn(data, 'native'),
    read(environment = 'production') {
      if (!sets.has(environment)) sets.set(environment, readData(data, environment));
      return sets.get(environment)!;
    },
  };
}

/** For `a.b.c`, also `a` and `a.b`. */
function withGroups(key: string): string[] {
  const dots = key.slice(0, MAX_KEY_LENGTH).matchAll(/\./g);
  return [key, ...Array.from(dots, ({ index }) => key.slice(0, index))];
}

export function requiredBy(definition: unknown): string[] {
  return listedIn(definition, 'requires').flatMap((label) =>
    typeof label === 'string' ? label.replace(/^!/, '') : [],
  );
}
