import fc from 'fast-check';
import { analyse } from './analyse';
import { sampleRatioChance } from './sample-ratio';
import { EXPERIMENT, splitBy, totalsOf } from './spec-support/evidence';

const ORDER = { name: 'order', role: 'goal', kind: 'share' } as const;
const TOTAL = { name: 'order.total', role: 'goal', kind: 'sum' } as const;
const ERROR = { name: 'error', role: 'guard', kind: 'share' } as const;
const EVEN = splitBy({ off: 50, on: 50 });

/** Each metric is a count of subjects, or a sum with its sum of squares. */
function cohort(variant: string, subjects: number, ...metrics: (number | number[])[]) {
  const sums = metrics.map((each) => {
    const [sum, sumOfSquares = sum] = [each].flat();
    return { sum, sumOfSquares };
  });
  return { until: 1, variant, subjects, sums };
}

function resultsOf(metrics: any[], cohorts: any[], split = EVEN, leftOut = {}) {
  const totals = { ...totalsOf(cohorts), ...leftOut };
  return analyse({ experiment: EXPERIMENT, split, metrics, totals });
}

describe('estimates', () => {
  const orders = [cohort('off', 5000, 500, 500, 500), cohort('on', 5000, 650, 650, 650)];
  const width = (results: any, name = 'order') => {
    const [low, high] = results.metrics[name].on.interval;
    return high - low;
  };

  it('gives subjects, means, the lift and its interval', () => {
    const { arms, metrics, warnings } = resultsOf([ORDER], orders);
    expect(arms).toEqual({ off: { subjects: 5000 }, on: { subjects: 5000 } });
    // A standard error of 0.07284, and a boundary of 3.061.
    const interval = [expect.closeTo(0.077, 3), expect.closeTo(0.523, 3)];
    expect(metrics).toEqual({
      order: {
        off: { mean: 0.1 },
        on: { mean: 0.13, lift: expect.closeTo(0.3), interval, verdict: 'better' },
      },
    });
    expect(warnings).toEqual([]);
  });

  it('shares alpha among goals and variants, and gives guards their own', () => {
    const alone = width(resultsOf([ORDER], orders));
    const twoGoals = resultsOf([ORDER, { ...ORDER, name: 'visit' }, ERROR], orders);
    const twoVariants = resultsOf(
      [ORDER],
      [...orders, cohort('third', 5000, 500)],
      splitBy({ off: 33, on: 33, third: 34 }),
    );
    expect(width(twoGoals)).toBeGreaterThan(alone);
    expect(width(twoVariants)).toBe(width(twoGoals));
    expect(width(twoGoals, 'error')).toBe(alone);
  });

  it.each([
    [ORDER, 650, 'better', '"on" is better'],
    [ORDER, 350, 'worse', 'stay with "off"'],
    [ORDER, 520, 'unclear', 'Keep it running'],
    [ERROR, 650, 'worse', 'keep it off'],
    [ERROR, 350, 'better', 'safer'],
    [ERROR, 520, 'unclear', 'keep watching'],
  ])('judges %j at %d against 500 as %s', (metric, count, verdict, advice) => {
    const results = resultsOf([metric], [cohort('off', 5000, 500), cohort('on', 5000, count)]);
    expect(results.metrics[metric.name]['on'].verdict).toBe(verdict);
    expect(results.findings[metric.name].sentences['on']).toContain(advice);
  });

  it('judges a guard whose control has no errors, with no lift', () => {
    const { metrics } = resultsOf([ERROR], [cohort('off', 1000, 0), cohort('on', 1000, 30)]);
    expect(metrics['error']['on']).toEqual({ mean: 0.03, verdict: 'worse' });
  });

  it('claims no certainty for a small arm that has had no conversion yet', () => {
    const cohorts = [cohort('off', 950, 19), cohort('on', 50, 0)];
    const { metrics } = resultsOf([ORDER], cohorts, splitBy({ off: 95, on: 5 }));
    expect(metrics['order']['on']).toEqual({ mean: 0, lift: -1, verdict: 'unclear' });
  });

  it('gives a rise a positive lift when the means are negative', () => {
    const cohorts = [cohort('off', 1000, [-2000, 5000]), cohort('on', 1000, [-1000, 2000])];
    const { metrics } = resultsOf([TOTAL], cohorts);
    expect(metrics['order.total']['on']).toMatchObject({ lift: 0.5, verdict: 'better' });
  });

  it('adds up the history, also over a span in which a variant had nobody', () => {
    const { history, metrics } = resultsOf(
      [ORDER],
      [
        cohort('off', 10, 1),
        { ...cohort('off', 10, 3), until: 3 },
        { ...cohort('on', 20, 5), until: 2 },
      ],
    );
    expect(
      history.map(({ time, metrics: { order } }) => [time, order['off'].mean, order['on'].mean]),
    ).toEqual([
      [1, 0.1, 0],
      [2, 0.1, 0.25],
      [3, 0.2, 0.25],
    ]);
    expect(history[2].metrics).toEqual(metrics);
  });
});

describe('sentences', () => {
  it('says what was seen, how sure it is, and what to do', () => {
    const { findings } = resultsOf([ORDER], [cohort('off', 5000, 500), cohort('on', 5000, 650)]);
    expect(findings['order'].sentences).toEqual({
      on:
        '13% of those who got "on" had "order", against 10% with "off". That rise is too large to ' +
        'be chance: the true change is likely between +7.7% and +52%. "on" is better: on this ' +
        'goal, choose it.',
    });
  });

  it('does not recommend a variant that harms a guard', () => {
    const cohorts = [cohort('off', 5000, 500, 50), cohort('on', 5000, 650, 150)];
    expect(resultsOf([ORDER, ERROR], cohorts).findings['order'].sentences['on']).toMatch(
      /But "on" is worse for "error", so do not roll it out yet\.$/,
    );
  });

  it('tells an empty arm from a conversion that never comes', () => {
    const sentence = (...cohorts: any[]) =>
      resultsOf([ORDER], cohorts).findings['order'].sentences['on'];
    expect(sentence()).toContain('Nobody has been counted in "on"');
    expect(sentence(cohort('off', 9, 0), cohort('on', 9, 0))).toContain('tracks "order"');
  });
});

describe('warnings', () => {
  it.each([
    ['sample-ratio', 4600, EVEN],
    ['split-flaw', 5000, { ...EVEN, flaw: 'Rule 2 has other weights.' }],
  ])('%s makes goals unclear at every time, and leaves guards to speak', (kind, count, split) => {
    const cohorts = [cohort('off', 5000, 500, 50), cohort('on', count, 900, 150)];
    const { warnings, metrics, history, findings } = resultsOf([ORDER, ERROR], cohorts, split);
    expect(warnings.map((warning) => warning.kind)).toEqual([kind]);
    expect(metrics['order']['on'].verdict).toBe('unclear');
    expect(history[0].metrics['order']['on'].verdict).toBe('unclear');
    expect(findings['order'].sentences['on']).toContain('do not act on this');
    expect(metrics['error']['on'].verdict).toBe('worse');
  });

  // The critical values of chi-square for p = 0.001, as tables print them.
  it.each(
    [10.828, 13.816, 16.266, 18.467, 20.515, 22.458].map((value, index) => [index + 2, value]),
  )('puts the limit for %d arms at a chi-square of %d', (arms, statistic) => {
    const gap = Math.sqrt((statistic * 1000) / 2);
    const shares = Array.from({ length: arms }, (_, arm) => ({
      subjects: 1000 + ([gap, -gap][arm] ?? 0),
      weight: 1,
    }));
    expect(sampleRatioChance(shares)).toBeCloseTo(0.001, 6);
  });

  it('reports who was left out, and names the id that is missing', () => {
    const leftOut = { inSeveralVariants: 1, impossible: 1200, withoutSubject: 3 };
    expect(resultsOf([ORDER], [], { ...EVEN, by: 'user.company' }, leftOut).warnings).toEqual([
      { kind: 'several-variants', message: expect.stringContaining('1 subject seen') },
      { kind: 'impossible-exposures', message: expect.stringContaining('1,200 subjects') },
      {
        kind: 'missing-id',
        message: expect.stringContaining('3 exposures without "user.company"'),
      },
    ]);
  });

  it('reports a sum that is too large to compare', () => {
    const cohorts = [cohort('off', 100, [50, 90]), cohort('on', 100, [1e200, Infinity])];
    const { warnings, metrics } = resultsOf([TOTAL], cohorts);
    expect(warnings.map(({ kind }) => kind)).toEqual(['overflow']);
    expect(metrics['order.total']['on'].verdict).toBe('unclear');
  });
});

describe('the JSON', () => {
  it('keeps names that objects inherit', () => {
    const results = resultsOf(
      [{ ...ORDER, name: '__proto__' }],
      [cohort('off', 10, 1), cohort('__proto__', 10, 2)],
      splitBy(JSON.parse('{ "off": 34, "__proto__": 33, "constructor": 33 }')),
    );
    const { arms, metrics, findings } = JSON.parse(JSON.stringify(results));
    expect(Object.keys(arms)).toEqual(['off', '__proto__', 'constructor']);
    expect(metrics['__proto__']['__proto__'].mean).toBe(0.2);
    expect(findings['__proto__'].sentences['__proto__']).toContain('20%');
  });

  it('never holds NaN or an infinity, in a number or in a sentence', () => {
    const value = fc.oneof(fc.constant(0), fc.double({ noNaN: true, noDefaultInfinity: true }));
    const values = fc.array(value, { maxLength: 4 });
    const cohortOf = (variant: string, each: number[]) =>
      cohort(variant, each.length, each.filter(Boolean).length, [
        each.reduce((sum, one) => sum + one, 0),
        each.reduce((sum, one) => sum + one ** 2, 0),
      ]);
    fc.assert(
      fc.property(values, values, (off, on) => {
        const results = resultsOf([ERROR, TOTAL], [cohortOf('off', off), cohortOf('on', on)]);
        expect(JSON.stringify(results)).not.toMatch(/null|NaN|Infinity|∞/);
      }),
      { seed: 1, numRuns: 1000 },
    );
  });
});
