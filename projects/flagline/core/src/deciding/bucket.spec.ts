import fc from 'fast-check';
import murmur from 'murmurhash3js-revisited';
import { readFlags } from 'ngx-flagline/core';

const independent = (text: string, seed = 0): number =>
  murmur.x86.hash32(new TextEncoder().encode(text), seed);
const rollout = (percent: number, more?: object) => ({ rules: [{ rollout: percent, ...more }] });
const users = Array.from({ length: 100_000 }, (_, n) => ({ user: { id: `u-${n}` } }));

it('has an independent hash that gives the published value (G1)', () => {
  expect(independent('吉 星 高 照')).toBe(3435142074);
});

it("puts any salt and id in exactly the independent hash's bucket (G1)", () => {
  const text = fc.oneof(
    fc.string({ unit: 'binary', minLength: 1 }),
    fc.constantFrom('zoë', '山田', '🙂x', 'a\0b', '\ud800', 'x\udc00\ud800y', '吉 星 高 照'),
  );
  fc.assert(
    fc.property(text, text, (salt, id) => {
      const bucket = independent(`${salt}:${id}`) % 10_000;
      const flags = readFlags({
        outside: rollout(bucket / 100, { salt }),
        inside: rollout((bucket + 1) / 100, { salt }),
      });
      expect(['outside', 'inside'].map((key) => flags.isEnabled(key, { user: { id } }))).toEqual([
        false,
        true,
      ]);
    }),
    { seed: 1, numRuns: 2000 },
  );
});

it('splits with seed 1 in the order written, also for names that are numbers', () => {
  const flags = readFlags(
    '{"flags": {"f": {"variants": {"2": "b", "1": "a"}, "rules": [{"split": {"2": 30, "1": 70}}]}}}',
  );
  for (const context of users.slice(0, 500)) {
    expect(flags.evaluate('f', context).variant).toBe(
      independent(`f:${context.user.id}`, 1) % 10_000 < 3000 ? '2' : '1',
    );
  }
});

it('keeps flags independent, rollouts sticky and a split inside a rollout even (G2)', () => {
  const flags = readFlags({
    a: rollout(50),
    b: rollout(50),
    wider: rollout(60, { salt: 'a' }),
    split: { variants: { x: 1, y: 2 }, ...rollout(20, { split: { x: 50, y: 50 } }) },
  });
  const percent = (test: (context: object) => boolean) => users.filter(test).length / 1000;
  expect(
    Math.abs(percent((user) => flags.isEnabled('a', user) && flags.isEnabled('b', user)) - 25),
  ).toBeLessThan(1);
  expect(percent((user) => flags.isEnabled('a', user) && !flags.isEnabled('wider', user))).toBe(0);
  for (const name of ['x', 'y'])
    expect(percent((user) => flags.evaluate('split', user).variant === name)).toBeCloseTo(10, 0);
});

it('takes the id from by, else the user, else the visitor', () => {
  const flags = readFlags({
    plain: rollout(50, { salt: 's' }),
    company: rollout(50, { salt: 's', by: 'user.company' }),
  });
  for (let id = 0; id < 50; id++) {
    const expected = independent(`s:${id}`) % 10_000 < 5000;
    expect([
      flags.isEnabled('plain', { user: { id }, visitorId: 'other' }),
      flags.isEnabled('plain', { visitorId: `${id}` }),
      flags.isEnabled('company', { user: { id: 'other', company: id } }),
      flags.isEnabled('company', { user: { id } }),
    ]).toEqual([expected, expected, expected, false]);
  }
});

it('with no id, includes only in 100%', () => {
  const split = (x: number) => ({
    variants: { x: 'on', y: 'on' },
    rules: [{ split: { x, y: 100 - x } }],
  });
  const flags = readFlags({
    most: rollout(99.999),
    all: rollout(100),
    shared: split(50),
    whole: split(0),
  });
  expect(flags.keys.filter((key) => flags.isEnabled(key))).toEqual(['all', 'whole']);
});
