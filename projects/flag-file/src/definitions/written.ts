import { Fields, isObject, isWrapper, keysAsWritten, Path } from 'ngx-flagline/internal/core';
import { FlagFile } from '../opening/flag-file';
import { expand } from './settings';

/** A rule as written, which the reader has already found valid. */
export interface WrittenRule extends Fields {
  readonly users?: readonly (string | number)[];
  readonly groups?: readonly (string | number)[];
  readonly segment?: string;
  readonly when?: string;
  readonly from?: string;
  readonly until?: string;
  readonly rollout?: number | readonly { readonly at: string; readonly percent: number }[];
  readonly by?: string;
  readonly salt?: string;
  readonly value?: unknown;
  readonly variant?: string;
  readonly split?: Readonly<Record<string, number>>;
}

export function writtenAt({ data }: FlagFile, path: Path): unknown {
  return path.reduce((parent, step) => (parent as Fields | undefined)?.[step], data);
}

/** The segments of a file in Flagline's own format, by name. */
export function writtenSegments(file: FlagFile): Fields | undefined {
  const document = file.format === 'native' ? writtenAt(file, file.section) : undefined;
  return isObject(document) && isObject(document['segments']) && isWrapper(document, 'flags')
    ? document['segments']
    : undefined;
}

/** The keys that a file in Flagline's own format has retired. In a simple map, `archived` is a flag. */
export function archivedKeys(file: FlagFile): ReadonlySet<string> {
  const document = file.format === 'native' ? writtenAt(file, file.section) : undefined;
  if (!isObject(document) || !Array.isArray(document['archived'])) return new Set();
  const isWrapped = isWrapper(document, 'flags') || isWrapper(document, 'environments');
  return new Set(isWrapped ? document['archived'].filter((key) => typeof key === 'string') : []);
}

/** The items of a list in a definition and in each of its blocks. */
export function listedIn(definition: unknown, field: 'rules' | 'requires'): unknown[] {
  const shared = expand(definition);
  const itemsIn = (block: unknown): unknown[] =>
    isObject(block) && Array.isArray(block[field]) ? block[field] : [];
  const { environments } = shared;
  return isObject(environments)
    ? [shared, ...Object.values(environments)].flatMap(itemsIn)
    : itemsIn(shared);
}

/** The segments that a definition's rules name, in any environment. */
export function segmentsNamedIn(definition: unknown): string[] {
  return listedIn(definition, 'rules').flatMap((rule) =>
    isObject(rule) && typeof rule['segment'] === 'string' ? rule['segment'] : [],
  );
}

/** The segments that are gone, different, or now given twice. */
export function changedSegments(before: FlagFile, after: FlagFile): Set<string> {
  const [old, current] = [writtenSegments(before) ?? {}, writtenSegments(after) ?? {}];
  const changed = new Set(Object.keys(old).filter((name) => old[name] !== current[name]));
  const seen = new Set<string>();
  for (const name of keysAsWritten(current)) (seen.has(name) ? changed : seen).add(name);
  return changed;
}
