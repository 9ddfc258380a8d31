import { Condition, FlagSpec, germansFrom, Segment } from './workload';

interface Work {
  readonly name: string;
  readonly specs: readonly FlagSpec[];
  /** How many times as fast as the fastest peer Flagline should be. */
  readonly goal?: number;
}

const PAYING_EUROPEANS: readonly Condition[] = [
  { attribute: 'country', operator: 'oneOf', value: ['DE', 'FR'] },
  { attribute: 'plan', operator: 'is', value: 'pro' },
];

const PAYING: Segment = {
  name: 'paying',
  conditions: [{ attribute: 'plan', operator: 'is', value: 'pro' }],
};

const numbered = (name: string, length: number): string[] =>
  Array.from({ length }, (_, n) => `${name}-${n}`);

function flags(count: number, rule: Partial<FlagSpec>): FlagSpec[] {
  return numbered('flag', count).map((key) => ({ key, isOn: true, ...rule }));
}

export const WORK: readonly Work[] = [
  {
    name: '1,000 plain flags',
    specs: numbered('flag', 1000).map((key, n) => ({ key, isOn: n % 2 === 0 })),
  },
  { name: '1,000 flags with a 50% rollout', specs: flags(1000, { percent: 50 }), goal: 4 },
  {
    name: '1,000 flags with a list of countries, a plan and a 50% rollout',
    specs: flags(1000, { conditions: PAYING_EUROPEANS, percent: 50 }),
    goal: 3,
  },
  {
    // Flagline compiles equal expressions once, so here no two are equal.
    name: '1,000 flags with a country, a minimum age of their own and a 50% rollout',
    specs: flags(1000, { percent: 50 }).map((flag, n) => ({
      ...flag,
      conditions: germansFrom(18 + n / 1000),
    })),
  },
  {
    name: '1,000 flags with a segment, an endsWith and a split',
    specs: flags(1000, {
      segment: PAYING,
      conditions: [{ attribute: 'email', operator: 'endsWith', value: '@example.com' }],
      percent: 50,
      isSplit: true,
    }),
    goal: 3,
  },
  {
    name: 'One of 500 listed values',
    specs: flags(1, {
      conditions: [{ attribute: 'company', operator: 'oneOf', value: numbered('company', 500) }],
    }),
    goal: 10,
  },
  { name: 'A list of 100 users', specs: flags(1, { users: numbered('user', 100) }) },
  {
    name: 'A list of 10,000 users',
    specs: flags(1, { users: numbered('user', 10_000) }),
    goal: 50,
  },
];
