import type { Experiment, Split } from 'ngx-flagline/internal/flag-file';
import type { Cohort, Totals } from '../../database/event-database';

export const EXPERIMENT: Experiment = {
  control: 'off',
  goals: [],
  guards: [],
  rollback: false,
  requireToken: false,
};

export function splitBy(weights: Record<string, number>): Split {
  return { signature: '', weights: new Map(Object.entries(weights)), couldGive: () => true };
}

export function totalsOf(cohorts: readonly Cohort[]): Totals {
  return { cohorts, inSeveralVariants: 0, impossible: 0, withoutSubject: 0 };
}
