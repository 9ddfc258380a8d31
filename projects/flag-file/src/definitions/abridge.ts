import { isObject, murmur, murmurStart } from 'ngx-flagline/internal/core';
import { mapMembers } from './members';

/** Stands in a list for a run of items that the other version of the definition has too. */
interface Unchanged {
  readonly $unchanged: number;
  readonly digest: string;
}

const SHORTEST_RUN = 200;

/**
 * `definition`, with each long run of items replaced by one `Unchanged` if a list in `other` starts
 * or ends with it. No reader takes that for an id, so an abridged flag cannot be stored by mistake.
 */
export function abridge(definition: unknown, other: unknown): unknown {
  const candidates = longListsIn(other);
  if (!candidates.length) return definition;
  return mapLists(definition, (list) => {
    if (list.length < SHORTEST_RUN) return list;
    const longest = (shared: (candidate: readonly unknown[]) => number): number =>
      candidates.reduce((most, candidate) => Math.max(most, shared(candidate)), 0);
    const head = longest((candidate) => sharedLength(list, candidate, (index) => index));
    const tail = longest((candidate) => sharedLength(list, candidate, (index) => -1 - index));
    const tailStart = Math.max(head, list.length - tail);
    return [
      ...shorten(list.slice(0, head)),
      ...list.slice(head, tailStart),
      ...shorten(list.slice(tailStart)),
    ];
  });
}

/** Undoes `abridge`. Undefined if `other` no longer has one of the runs. */
export function restore(abridged: unknown, other: unknown): unknown {
  let candidates: (readonly unknown[])[] | undefined;
  let isWhole = true;
  const runFor = ({ $unchanged: length, digest }: Unchanged): unknown[] => {
    candidates ??= longListsIn(other);
    const run = candidates
      .flatMap((list) => [list.slice(0, length), list.slice(-length)])
      .find((items) => items.length === length && digestOf(items) === digest);
    isWhole &&= !!run;
    return run ?? [];
  };
  // Only a list's two ends are ever abridged, so a small request cannot grow without bound.
  const restored = mapLists(abridged, (list) =>
    list.flatMap((item, index) =>
      isWhole && isUnchanged(item) && (index === 0 || index === list.length - 1)
        ? runFor(item)
        : [item],
    ),
  );
  return isWhole ? restored : undefined;
}

export function isUnchanged(item: unknown): item is Unchanged {
  return (
    isObject(item) && typeof item['$unchanged'] === 'number' && typeof item['digest'] === 'string'
  );
}

function shorten(run: unknown[]): unknown[] {
  return run.length < SHORTEST_RUN ? run : [{ $unchanged: run.length, digest: digestOf(run) }];
}

function digestOf(run: readonly unknown[]): string {
  return murmur(murmurStart(''), JSON.stringify(run)).toString(36);
}

function sharedLength(
  one: readonly unknown[],
  other: readonly unknown[],
  positionOf: (index: number) => number,
): number {
  const most = Math.min(one.length, other.length);
  let length = 0;
  while (length < most && one.at(positionOf(length)) === other.at(positionOf(length))) length++;
  return length;
}

function longListsIn(value: unknown): (readonly unknown[])[] {
  if (typeof value !== 'object' || !value) return [];
  const inner = Object.values(value).flatMap(longListsIn);
  return Array.isArray(value) && value.length >= SHORTEST_RUN ? [value, ...inner] : inner;
}

function mapLists(value: unknown, change: (list: unknown[]) => unknown[]): unknown {
  if (Array.isArray(value)) return change(value.map((item) => mapLists(item, change)));
  return isObject(value) ? mapMembers(value, (member) => mapLists(member, change)) : value;
}
