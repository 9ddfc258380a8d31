import { normalData } from 'ngx-flagline/internal/core';

/** Text that is equal for equal data, whatever the order of its keys. Never throws. */
export function fingerprint(data: unknown): string {
  try {
    return JSON.stringify(normalData(data));
  } catch {
    // Data that cannot be read cannot be compared, so it always counts as changed.
    return `${Math.random()}`;
  }
}

export function isSameData(a: unknown, b: unknown): boolean {
  return Object.is(a, b) || (typeof a === 'object' && fingerprint(a) === fingerprint(b));
}
