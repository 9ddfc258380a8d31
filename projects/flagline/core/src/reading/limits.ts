import { TOO_DEEP, TOO_LARGE } from '../problems/codes';
import { fail } from '../problems/flag-error';

export const MAX_DEPTH = 64;

export function checkSize(bytes: number): void {
  if (bytes > 10 * 1024 * 1024) fail(TOO_LARGE, 'the file is over the limit of 10 MiB');
}

export function checkDepth(depth: number): void {
  if (depth > MAX_DEPTH) fail(TOO_DEEP, 'nesting is over the limit of 64 levels');
}

/** Applies the depth limit to an object that never was text. This also catches a circular one. */
export function checkNesting(
  value: unknown,
  keysOf: (object: object) => string[],
  depth = 1,
): void {
  if (typeof value !== 'object' || !value) return;
  checkDepth(depth);
  for (const key of keysOf(value))
    checkNesting((value as Record<string, unknown>)[key], keysOf, depth + 1);
}
