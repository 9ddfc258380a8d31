import { converts, shareOfRuns, spends } from './spec-support/simulation';

const subjects = 10_000;

describe.each([50, 10])('with no true effect, and %d%% of subjects treated', (treated) => {
  it.each([
    ['a rate of 5%', 'share', converts(0.05)],
    ['a rate of 0.5%', 'share', converts(0.005)],
    ['a skewed sum', 'sum', spends(0.05)],
  ] as const)('%s raises a false alarm in at most 5%% of runs', (_, kind, behaviour) => {
    const scenario = { kind, control: behaviour, treatment: behaviour, treated, subjects };
    expect(shareOfRuns(scenario, ['better', 'worse'], 400)).toBeLessThanOrEqual(0.05);
  });
});

it.each([0.01, 0])('catches errors that rise from %d to 0.03 within 5,000 an arm', (rate) => {
  const behaviours = { control: converts(rate), treatment: converts(0.03) };
  const scenario = { kind: 'share', ...behaviours, treated: 50, subjects } as const;
  expect(shareOfRuns(scenario, ['worse'], 100)).toBeGreaterThanOrEqual(0.95);
});
