import { Test } from 'ngx-flagline/internal/core';

/** A test, and the span of the clock outside which it cannot hold. */
export interface Condition {
  readonly test: Test;
  /** Inclusive. */
  readonly from?: number;
  /** Exclusive. */
  readonly until?: number;
}

/** However many dates the parts name, together they have only two edges. */
export function allOf(conditions: readonly Condition[]): Condition {
  if (conditions.length === 1) return conditions[0];
  const tests = conditions.map(({ test }) => test);
  let from: number | undefined;
  let until: number | undefined;
  for (const part of conditions) {
    if (part.from !== undefined) from = Math.max(from ?? -Infinity, part.from);
    if (part.until !== undefined) until = Math.min(until ?? Infinity, part.until);
  }
  return { from, until, test: (context, now) => tests.every((test) => test(context, now)) };
}

/** Only for one constraint, which has at most one edge. */
export function not({ test, from, until }: Condition): Condition {
  return { from: until, until: from, test: (context, now) => !test(context, now) };
}
