import { isObject } from 'ngx-flagline/internal/core';
import { expand } from 'ngx-flagline/internal/definitions';
import { isSame } from '../definition/json';
import { brief } from '../definition/wording';

export interface Difference {
  readonly place: string;
  readonly before?: string;
  readonly after?: string;
}

/** The smallest parts in which two versions of a flag differ. Undefined stands for no flag. */
export function describeChange(before: unknown, after: unknown): Difference[] {
  const [old, current] = [before, after].map((flag) => (flag === undefined ? {} : expand(flag)));
  return differences(old, current, '');
}

function differences(before: unknown, after: unknown, place: string): Difference[] {
  if (isSame(before, after)) return [];
  if (Array.isArray(before) && Array.isArray(after) && place.endsWith('rules'))
    return Array.from({ length: Math.max(before.length, after.length) }).flatMap((_, index) =>
      differences(before[index], after[index], `${place}[${index}]`),
    );
  // A block that comes or goes is shown field by field, like one that changes.
  const absent = /^environments(\.[^.]*)?$/.test(place) ? {} : undefined;
  const [oldFields, newFields] = [before ?? absent, after ?? absent];
  if (isObject(oldFields) && isObject(newFields))
    return Object.keys({ ...oldFields, ...newFields }).flatMap((name) =>
      differences(oldFields[name], newFields[name], place ? `${place}.${name}` : name),
    );
  const [old, current] = [before, after].map((value) =>
    value === undefined ? undefined : brief(value),
  );
  return [{ place, before: old, after: current }];
}
