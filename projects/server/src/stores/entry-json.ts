import { isObject, keysAsWritten, parseJson } from 'ngx-flagline/internal/core';

/** A page of the audit log ends once it has two entries and is larger than this. */
export const FULL_PAGE_BYTES = 8 * 2 ** 20;

const NUMERIC_KEY = /"\d+":/;

/** Like `JSON.stringify`, which would move a variant "1" ahead of "2", and so reverse a split. */
export function entryToJson(value: unknown): string {
  if (Array.isArray(value)) return `[${value.map(entryToJson).join(',')}]`;
  if (!isObject(value)) return JSON.stringify(value) ?? 'null';
  const members = [...new Set(keysAsWritten(value))]
    .filter((name) => value[name] !== undefined)
    .map((name) => `${JSON.stringify(name)}:${entryToJson(value[name])}`);
  return `{${members.join(',')}}`;
}

/** Like `JSON.parse`, but `keysAsWritten` gives the stored order. */
export function entryFromJson(json: string): Record<string, unknown> {
  const entry = JSON.parse(json);
  try {
    return { ...(NUMERIC_KEY.test(json) ? parseJson(json) : entry) };
  } catch {
    // An entry holds two definitions, so it may pass the limits of a flag file.
    return entry;
  }
}
