import { CompiledFlags, isObject, Path } from 'ngx-flagline/internal/core';
import { inEveryEnvironment, LoadedFile } from '../load-file';
import { Position, shownPath } from './positions';

/** A flag of the file, with what any environment says of it. */
export interface KnownFlag {
  readonly position: () => Position;
  /** The flags that are read with it: its prerequisites, and for a group the members in its value. */
  readonly reads: Set<string>;
  /** The group that it is written in. */
  group?: string;
  deprecated?: boolean | string;
  isInvalid?: boolean;
}

/** The flags of all the layers. One that several have is placed in the last, which wins. */
export function catalogueOf(layers: readonly LoadedFile[]): ReadonlyMap<string, KnownFlag> {
  const catalogue = new Map<string, KnownFlag>();
  [...layers].reverse().forEach((file) => addFlags(catalogue, file));
  return catalogue;
}

function addFlags(catalogue: Map<string, KnownFlag>, file: LoadedFile): void {
  const known = (key: string, path: Path): KnownFlag => {
    const position = (): Position => ({ file: shownPath(file.path), ...file.locate(path) });
    if (!catalogue.has(key)) catalogue.set(key, { position, reads: new Set() });
    return catalogue.get(key)!;
  };
  for (const [, flags] of inEveryEnvironment(file)) {
    const { entries, paths, problems } = flags as CompiledFlags;
    for (const [key, flag] of entries) {
      const path = paths.get(key)!;
      const entry = known(key, path);
      entry.deprecated ||= flag.info?.deprecated;
      flag.requires?.forEach((required) => entry.reads.add(required.key));

      // A dot in a key does not make a group. Being written inside another flag does.
      const name = String(path.at(-1));
      const groupKey = key.slice(0, -name.length - 1);
      const group = key.endsWith(`.${name}`) ? entries.get(groupKey) : undefined;
      const groupPath = paths.get(groupKey);
      if (!group || groupPath?.length !== path.length - 1) continue;
      entry.group = groupKey;
      const { value } = group.otherwise;
      if (isObject(value) && Object.hasOwn(value, name)) known(groupKey, groupPath).reads.add(key);
    }
    // A flag with an error is left out of the set, but code that names it has made no typo.
    for (const { key, severity, path } of problems) {
      if (key !== undefined && severity === 'error') known(key, path).isInvalid = true;
    }
  }
}
