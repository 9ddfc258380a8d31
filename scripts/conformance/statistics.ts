import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { liftOf } from '../../projects/server/src/experiments/statistics/compare';
import type { Sample } from '../../projects/server/src/experiments/statistics/sample';
import { sampleRatioChance } from '../../projects/server/src/experiments/statistics/sample-ratio';
import { Case } from './suite';

interface PublishedArm {
  readonly kind: 'mean' | 'proportion';
  readonly n: number;
  readonly sum: number;
  readonly sumSquares?: number;
}

interface Comparison {
  readonly origin: string;
  readonly sequential: boolean;
  readonly side: string;
  readonly difference: string;
  readonly alpha: number;
  readonly tuning: number;
  readonly control: PublishedArm;
  readonly treatment: PublishedArm;
  readonly expected: { readonly estimate: number; readonly interval: readonly number[] };
}

interface SampleRatio {
  readonly users: readonly number[];
  readonly weights: readonly number[];
  readonly pValue: number;
}

interface Group<T> {
  readonly tolerance: number;
  readonly cases: readonly T[];
}

interface Vectors {
  readonly comparisons: Group<Comparison>;
  readonly srm: Group<SampleRatio>;
  readonly corrections: Group<unknown>;
}

/** GrowthBook's cases for two-sided sequential intervals of a lift, and for the sample ratio. */
export function statisticsCases(folder: string): Case[] {
  const { comparisons, srm, corrections }: Vectors = JSON.parse(
    readFileSync(join(folder, 'statistics', 'vectors.json'), 'utf8'),
  );
  const covered = comparisons.cases.filter(
    ({ sequential, side, difference }) => sequential && side === 'two' && difference === 'relative',
  );
  const others = comparisons.cases.length - covered.length + corrections.cases.length;
  console.log(
    `statistics: ${others} cases are not run. Flagline has no fixed-horizon or one-sided tests, ` +
      'and adjusts no p-values.',
  );
  return [
    ...covered.map((published) => ({
      name: published.origin,
      check: () => checkComparison(published, comparisons.tolerance),
    })),
    ...srm.cases.map((published) => ({
      name: `sample ratio of ${published.users.join(':')}`,
      check: () => checkSampleRatio(published, srm.tolerance),
    })),
  ];
}

function checkComparison(published: Comparison, tolerance: number): void {
  const { control, treatment, expected } = published;
  const { lift, interval } = liftOf(toSample(control), toSample(treatment), published);
  assertNear(lift, expected.estimate, tolerance);
  expected.interval.forEach((end, index) => assertNear(interval?.[index], end, tolerance));
}

function checkSampleRatio({ users, weights, pValue }: SampleRatio, tolerance: number): void {
  const shares = users.map((subjects, index) => ({ subjects, weight: weights[index] }));
  assertNear(sampleRatioChance(shares), pValue, tolerance);
}

function toSample({ kind, n, sum, sumSquares }: PublishedArm): Sample {
  return {
    kind: kind === 'mean' ? 'sum' : 'share',
    subjects: n,
    sum,
    sumOfSquares: sumSquares ?? sum,
  };
}

function assertNear(actual: number | undefined, expected: number, tolerance: number): void {
  assert.ok(
    actual !== undefined && Math.abs(actual - expected) <= tolerance,
    `expected ${expected}, and got ${actual}`,
  );
}
