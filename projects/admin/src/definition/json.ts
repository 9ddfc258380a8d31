import { Fields, isObject } from 'ngx-flagline/internal/core';

/** Anything but an object counts as an empty one, since a broken flag must still be shown. */
export function fieldsOf(value: unknown): Fields {
  return isObject(value) ? value : {};
}

/** A copy with one field set in its place, or removed for undefined. */
export function withField(fields: Fields, name: string, value: unknown): Fields {
  return Object.fromEntries(
    Object.entries({ ...fields, [name]: value }).filter(([, each]) => each !== undefined),
  );
}

/** Undefined in place of an object with no fields, so that `withField` leaves it out. */
export function unlessEmpty(fields: Fields): Fields | undefined {
  return Object.keys(fields).length ? fields : undefined;
}

export function isSame(a: unknown, b: unknown): boolean {
  if (a === b) return true;
  if (Array.isArray(a) && Array.isArray(b))
    return a.length === b.length && a.every((item, index) => isSame(item, b[index]));
  if (isObject(a) && isObject(b))
    return Object.keys({ ...a, ...b }).every((name) => isSame(a[name], b[name]));
  return false;
}

/** Undefined for text that is not JSON. */
export function parseJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}
