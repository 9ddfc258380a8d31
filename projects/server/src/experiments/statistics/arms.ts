import type { Finding } from 'ngx-flagline/internal/flag-file';
import type { Cohort } from '../database/event-database';
import { merge, Sample } from './sample';

export interface NamedMetric extends Pick<Finding, 'role' | 'kind'> {
  readonly name: string;
}

export interface Arm {
  readonly subjects: number;
  /** One for each metric. */
  readonly samples: readonly Sample[];
}

/** By variant. */
export type Arms = ReadonlyMap<string, Arm>;

export function emptyArms(variants: readonly string[], metrics: readonly NamedMetric[]): Arms {
  const samples = metrics.map(({ kind }) => ({ kind, subjects: 0, sum: 0, sumOfSquares: 0 }));
  return new Map(variants.map((variant) => [variant, { subjects: 0, samples }]));
}

/** The arms as they stood at the end of each span, oldest first. */
export function armsOverTime(empty: Arms, cohorts: readonly Cohort[]): Map<number, Arms> {
  const byTime = new Map<number, Arms>();
  const arms = new Map(empty);
  for (const cohort of [...cohorts].sort((first, second) => first.until - second.until)) {
    arms.set(cohort.variant, withCohort(arms.get(cohort.variant)!, cohort));
    byTime.set(cohort.until, new Map(arms));
  }
  return byTime;
}

function withCohort(arm: Arm, { subjects, sums }: Cohort): Arm {
  return {
    subjects: arm.subjects + subjects,
    samples: arm.samples.map((sample, index) =>
      merge(sample, { ...sums[index], kind: sample.kind, subjects }),
    ),
  };
}
