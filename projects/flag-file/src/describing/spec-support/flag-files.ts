import fc from 'fast-check';
import { FlagContext } from 'ngx-flagline/internal/core';
import { FlagFile, openFlagFile } from '../../internal-api';

export const NOW = Date.parse('2027-01-10');

export function fileOf(flags: object, segments?: object): FlagFile {
  return openFlagFile('flags.json', JSON.stringify({ version: 1, segments, flags }));
}

const DATES = ['2027-01-01', '2027-01-10', '2027-02-01', '2027-03-01'];
export const TIMES: readonly number[] = DATES.slice(1).map((date) => Date.parse(date));

export const CONTEXTS: readonly FlagContext[] = [
  {},
  { user: { groups: ['staff'], country: 'DE', age: 30 } },
  ...Array.from({ length: 36 }, (_, index) => ({
    user: {
      id: `u${index}`,
      groups: [[], ['staff'], ['beta'], ['staff', 'beta']][index % 4],
      country: ['DE', 'AT', 'FR'][index % 3],
      age: 15 + (index % 5) * 2,
      company: index % 7 ? `c${index % 7}` : undefined,
    },
  })),
];

type Fields = Record<string, unknown>;

const sometimes = <T>(value: fc.Arbitrary<T>, oneIn = 4): fc.Arbitrary<T | undefined> =>
  fc.oneof({ arbitrary: fc.constant(undefined), weight: oneIn - 1 }, value);

const date = fc.constantFrom(...DATES);
const percent = fc.constantFrom(0, 30, 60, 100);
const expression = fc.constantFrom(
  "user.country === 'DE'",
  "['DE', 'AT'].includes(user.country)",
  "user.country !== 'DE'",
  "!['DE', 'AT'].includes(user.country)",
  "user.country === 'DE' && user.age >= 18",
  'user.age >= 18',
  'user.age >= 21',
  'user.age < 18',
  'user.age < 21',
  'true',
  'false',
);

const rule = (serving: fc.Arbitrary<Fields>): fc.Arbitrary<Fields> =>
  fc
    .tuple(
      fc.record({
        users: sometimes(fc.subarray(['u1', 'u2', 'u3']), 6),
        groups: sometimes(fc.subarray(['staff', 'beta'])),
        segment: sometimes(fc.constant('s'), 6),
        when: sometimes(expression),
        from: sometimes(date, 6),
        until: sometimes(date, 6),
        rollout: sometimes(
          fc.oneof(percent, fc.array(fc.record({ at: date, percent }), { maxLength: 3 })),
          2,
        ),
        by: sometimes(fc.constant('user.company'), 8),
        salt: sometimes(fc.constant('x'), 8),
      }),
      serving,
    )
    .map(([conditions, served]) => ({ ...conditions, ...served }));

const SPLITS = [
  { x: 50, y: 50 },
  { y: 50, x: 50 },
  { x: 20, y: 80 },
  { x: 100, y: 0 },
];

function flag(required: readonly string[]): fc.Arbitrary<unknown> {
  const common = {
    enabled: sometimes(fc.boolean()),
    salt: sometimes(fc.constant('x'), 8),
    requires: sometimes(
      fc.subarray(
        required.flatMap((key) => [key, `!${key}`]),
        { maxLength: Math.min(2, required.length) },
      ),
      2,
    ),
    typo: sometimes(fc.constant(1), 30),
  };
  const rules = (serving: fc.Arbitrary<Fields>): fc.Arbitrary<Fields[]> =>
    fc.array(rule(serving), { maxLength: 3 });
  const onOrOff = fc.record({
    ...common,
    default: sometimes(fc.boolean()),
    rules: rules(fc.record({ value: sometimes(fc.constant(false), 3) })),
  });
  const withVariants = fc.record({
    ...common,
    variants: fc.constantFrom({ x: true, y: false }, { x: 'a', y: 'b' }, { x: 'on', y: 'b' }),
    default: fc.constantFrom('x', 'y'),
    rules: rules(
      fc.constantFrom<Fields>(
        { variant: 'x' },
        { variant: 'y' },
        ...SPLITS.map((split) => ({ split })),
      ),
    ),
  });
  return fc.oneof(
    { arbitrary: onOrOff, weight: 6 },
    { arbitrary: withVariants, weight: 3 },
    fc.constantFrom(true, false, 20, 'on', undefined),
  );
}

export const KEYS: readonly string[] = ['a', 'b', 'c'];

const document = fc.record({
  segments: fc.record({ s: expression }),
  flags: fc.record({ a: flag([]), b: flag(['a']), c: flag(['a', 'b']) }),
});

/** Takes what `donor` has at one place, so that two files differ as little as real edits do. */
function graft(target: unknown, donor: unknown, choices: readonly number[]): unknown {
  const [choice, ...rest] = choices;
  if (choice === undefined || typeof target !== 'object' || typeof donor !== 'object') return donor;
  const [from, to] = [donor as Fields, target as Fields];
  const names = Object.keys({ ...to, ...from }).filter(
    (name) => JSON.stringify(to[name]) !== JSON.stringify(from[name]),
  );
  if (!names.length || Array.isArray(target) !== Array.isArray(donor)) return donor;
  const name =
    names.includes('rules') && choice % 2 ? 'rules' : names[(choice >> 1) % names.length];
  const grafted = { ...to, [name]: graft(to[name], from[name], rest) };
  return Array.isArray(target) ? Object.values(grafted).filter((each) => each) : grafted;
}

/** A file, and the same file after one edit. */
export const edits: fc.Arbitrary<readonly [before: object, after: object]> = fc
  .tuple(
    document,
    document,
    fc.array(fc.noBias(fc.nat(999)), { minLength: 5, maxLength: 5 }),
    fc.integer({ min: 1, max: 7 }),
  )
  .map(([before, donor, choices, depth]) => [
    before,
    depth === 7
      ? { ...before, segments: donor.segments }
      : { ...before, flags: graft(before.flags, donor.flags, choices.slice(0, depth)) },
  ]);
