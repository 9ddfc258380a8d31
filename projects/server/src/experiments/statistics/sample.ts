import type { Finding } from 'ngx-flagline/internal/flag-file';
import type { Sums } from '../database/event-database';

/** One metric over some subjects. */
export interface Sample extends Sums {
  readonly kind: Finding['kind'];
  readonly subjects: number;
}

export function merge(first: Sample, second: Sample): Sample {
  return {
    kind: first.kind,
    subjects: first.subjects + second.subjects,
    sum: first.sum + second.sum,
    sumOfSquares: first.sumOfSquares + second.sumOfSquares,
  };
}

/** An event may carry any finite number, and sums of those need not be finite. */
export function hasOverflowed({ sum, sumOfSquares }: Sample): boolean {
  return !Number.isFinite(sum) || !Number.isFinite(sumOfSquares);
}

/** It is 0 where there is nothing to average. */
export function meanOf({ sum, subjects }: Sample): number {
  return subjects && Number.isFinite(sum) ? sum / subjects : 0;
}

/** The variance of one subject's value. */
export function varianceOf(sample: Sample): number {
  const { kind, subjects, sum, sumOfSquares } = sample;
  const mean = meanOf(sample);
  if (kind === 'share') return mean * (1 - mean);
  if (subjects < 2) return 0;
  // Rounding can take the variance of equal values just below 0.
  return Math.max(0, (sumOfSquares - sum * mean) / (subjects - 1));
}
