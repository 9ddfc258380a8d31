import { IdOf, userOrVisitorId } from '../context/ids';
import { Evaluation } from './evaluation';
import { Rule, Test } from './flag';
import { murmur, murmurStart, Progress } from './murmur';

const BUCKETS = 10_000;
const ROLLOUT_SEED = 0;
const SPLIT_SEED = 1;

/** An id's bucket, from 0 to 9999. This is fixed for good: a change would move users. */
function bucketOf(salted: Progress, id: string): number {
  return murmur(salted, id) % BUCKETS;
}

/** The number of buckets in a percentage, free of binary rounding: 0.07 × 100 is not quite 7. */
export function bucketCount(percent: number): number {
  return Math.ceil(Math.round(percent * 1e8) / 1e6);
}

/** Matches those whose bucket is within `percent`. With no id, only 100% matches. */
export function isInRollout(percent: number, salt: string, idOf: IdOf = userOrVisitorId): Test {
  if (percent >= 100) return () => true;
  const salted = murmurStart(`${salt}:`, ROLLOUT_SEED);
  const count = bucketCount(percent);
  return (context) => {
    const id = idOf(context);
    return id !== undefined && bucketOf(salted, id) < count;
  };
}

/** Matches by the latest step that has started. */
export function isInRamp(latestFirst: readonly { start: number; isIn: Test }[]): Test {
  return (context, now) => !!latestFirst.find(({ start }) => now >= start)?.isIn(context, now);
}

/** Serves the first share whose `end` is past the context's bucket. */
export function splitAmong(
  shares: readonly { served: Evaluation; share: unknown; end: number }[],
  salt: string,
  idOf: IdOf,
): Rule {
  const salted = murmurStart(`${salt}:`, SPLIT_SEED);
  const withoutId = shares.find(({ share }) => share === 100)?.served;
  return (context) => {
    const id = idOf(context);
    if (id === undefined) return withoutId;
    const bucket = bucketOf(salted, id);
    return shares.find(({ end }) => bucket < end)?.served;
  };
}
