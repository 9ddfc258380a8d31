import type { Verdict } from 'ngx-flagline/internal/flag-file';
import type { Cohort } from '../../database/event-database';
import { analyse } from '../analyse';
import { EXPERIMENT, splitBy, totalsOf } from './evidence';

// Under Jest, each use of a global is slow.
const { cos, exp, imul, log, sqrt, PI } = Math;

const LOOKS = 200;

type Random = () => number;

/** Draws one subject's value. */
type Behaviour = (random: Random) => number;

export interface Scenario {
  readonly kind: 'share' | 'sum';
  readonly control: Behaviour;
  readonly treatment: Behaviour;
  /** The percentage of subjects who get the treatment. */
  readonly treated: number;
  readonly subjects: number;
}

export function converts(rate: number): Behaviour {
  return (random) => (random() < rate ? 1 : 0);
}

/** Most spend nothing. An order is log-normal around 40, and one in a hundred is over ten times that. */
export function spends(rate: number): Behaviour {
  return (random) => (random() < rate ? 40 * exp(normal(random)) : 0);
}

/** The share of runs in which a guard has one of `verdicts` at any of 200 looks. */
export function shareOfRuns(scenario: Scenario, verdicts: Verdict[], runs: number): number {
  const random = mulberry32(1);
  const split = splitBy({ off: 100 - scenario.treated, on: scenario.treated });
  const metrics = [{ name: 'metric', role: 'guard', kind: scenario.kind } as const];
  let hits = 0;
  for (let run = 0; run < runs; run++) {
    const cohorts = Array.from({ length: LOOKS }, (_, look) => arrivals(scenario, look, random));
    const totals = totalsOf(cohorts.flat());
    const { history } = analyse({ experiment: EXPERIMENT, split, metrics, totals });
    if (history.some((look) => verdicts.includes(look.metrics['metric']['on'].verdict!))) hits++;
  }
  return hits / runs;
}

function arrivals(scenario: Scenario, until: number, random: Random): Cohort[] {
  const [off, on] = ['off', 'on'].map((variant) => ({
    until,
    variant,
    subjects: 0,
    sums: [{ sum: 0, sumOfSquares: 0 }],
  }));
  for (let subject = 0; subject < scenario.subjects / LOOKS; subject++) {
    const cohort = random() * 100 < scenario.treated ? on : off;
    const value = cohort === on ? scenario.treatment(random) : scenario.control(random);
    cohort.subjects++;
    cohort.sums[0].sum += value;
    cohort.sums[0].sumOfSquares += value ** 2;
  }
  return [off, on];
}

function normal(random: Random): number {
  return sqrt(-2 * log(1 - random())) * cos(2 * PI * random());
}

function mulberry32(seed: number): Random {
  const state = Int32Array.of(seed);
  return () => {
    state[0] += 0x6d2b79f5;
    let bits = imul(state[0] ^ (state[0] >>> 15), state[0] | 1);
    bits ^= bits + imul(bits ^ (bits >>> 7), bits | 61);
    return ((bits ^ (bits >>> 14)) >>> 0) / 2 ** 32;
  };
}
