import { asExact, asList, at, field, Fields, FlagError, mustBe } from 'ngx-flagline/internal/core';

/** Reports something that the rest of the flag survives. */
export type Warn = (error: FlagError) => void;

/** Unleash writes `null` for a field that is not set. */
export function optional<T>(
  object: Fields,
  name: string,
  read: (value: unknown) => T,
): T | undefined {
  return object[name] === null ? undefined : field(object, name, read);
}

export function required<T>(object: Fields, name: string, read: (value: unknown) => T): T {
  return at(name, object[name], read);
}

export function listField<T>(
  object: Fields,
  name: string,
  readItem: (item: unknown, index: number) => T,
): T[] {
  return optional(object, name, (list) => asList(list, readItem)) ?? [];
}

/** Unleash compares everything as text, but files written by hand leave numbers unquoted. */
export function asScalar(value: unknown): string {
  return /^(string|number|boolean)$/.test(typeof value) ? String(value) : mustBe('text');
}

/** Text that the context's own must equal, such as an id. */
export function asExactText(value: unknown): string {
  return asScalar(asExact(value));
}

export function asNumber(value: unknown): number {
  const number = Number(asScalar(value));
  return Number.isNaN(number) ? mustBe('a number') : number;
}

/** Gives what `read` gives, or hands its error to `warn` and gives nothing. */
export function attempt<T>(read: () => T, warn: Warn): T | undefined {
  try {
    return read();
  } catch (error) {
    if (!(error instanceof FlagError)) throw error;
    warn(error);
    return undefined;
  }
}
