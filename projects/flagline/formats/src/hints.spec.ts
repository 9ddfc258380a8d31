import fc from 'fast-check';
import { readFlags } from 'ngx-flagline/core';
import * as formats from 'ngx-flagline/formats';

// Every name that detection or a reader gives a meaning, so that random documents come near each shape.
const NAMES =
  `flags features featureFlags toggles events data items values value version schemaVersion
  segments environments production dev default key name id enabled active status feature expr rules
  rollout tenants defaultValue strategies variant eventId feature_state_value flagValues $flagsState
  $valid FeatureManagement feature-management feature_management feature_flags featureStrategies
  _variant apiUrl a a.b`.split(/\s+/);
const LEAVES = [true, false, null, 1, 2, '', 'a', 'production', '.appconfig.featureflag/a'];

const { document } = fc.letrec((tie) => ({
  document: fc.oneof(
    { arbitrary: tie('object'), weight: 5 },
    { arbitrary: tie('list'), weight: 1 },
  ),
  object: fc.dictionary(fc.constantFrom(...NAMES), tie('value'), { minKeys: 1, maxKeys: 3 }),
  list: fc.array(tie('value'), { maxLength: 2 }),
  value: fc.oneof(
    { maxDepth: 4 },
    fc.constantFrom(...LEAVES),
    tie('object'),
    tie('object'),
    tie('list'),
  ),
}));

function problemsOf(input: any, { format, section }: any = {}): any[] {
  try {
    return readFlags(input, { format: formats[format], section }).problems;
  } catch (error) {
    if (!error.code) throw error;
    return [{ ...error, message: error.message, isRefusal: true }];
  }
}

const hintOf = (input: any, options?: any) =>
  problemsOf(input, options).find((it) => it.hint)?.hint;

it("gives only hints after which the file's shape is no error, and no other hint follows", () => {
  let followed = 0;
  const readers = fc.constantFrom(undefined, undefined, ...Object.keys(formats));
  const property = fc.property(document, readers, (input, format) => {
    const hint = hintOf(input, { format });
    if (!hint) return;
    followed++;
    const problems = problemsOf(input, hint);
    expect(problems.filter((it) => it.isRefusal || it.hint || it.code === 107)).toEqual([]);
  });
  fc.assert(property, { seed: 1, numRuns: 6000 });
  expect(followed).toBeGreaterThan(300);
});

it('names to an app the reader that detection chooses, or the one that detection hints at', () => {
  const resultsOf = (input: any, { format, section }: any) => [
    ...readFlags(input, { format: formats[format], section }).evaluateAll(),
  ];
  const property = fc.property(document, (input) => {
    const hint = hintOf(input);
    if (!hint) return;
    const detected = hintOf(input, { format: 'anyFormat' }) ?? { format: 'anyFormat' };
    expect(resultsOf(input, hint)).toEqual(resultsOf(input, detected));
  });
  fc.assert(property, { seed: 2, numRuns: 3000 });
});

it.each<object>([
  {},
  { version: 1, flags: {} },
  { darkMode: true, features: { search: true } },
  { cart: { express: true, active: true }, debug: false },
  { dev: { tools: true }, darkMode: true },
  { flags: { production: true, size: { default: 5 } } },
  { environments: { production: { a: true } } },
])('has no doubt about %j', (input) => {
  expect(problemsOf(input)).toEqual([]);
});

it('gives a slip in a file of our own its remedy, and no other format', () => {
  for (const flag of [{ descripton: 'x' }, { rolout: 5 }, { tenants: ['a'] }])
    expect(problemsOf({ flags: { a: { enabled: true, ...flag } } })).toEqual([
      expect.not.objectContaining({ hint: expect.anything() }),
    ]);
});

it.each<[object, string, object?]>([
  [{ features: { a: true } }, 'features.a', { section: 'features' }],
  [
    { data: { featureFlags: { a: true } }, ok: true },
    'data.featureFlags.a',
    { section: 'data.featureFlags' },
  ],
  [{ a: { active: true } }, 'a.active', { format: 'featureMap' }],
  [{ dev: { a: true }, prod: { a: false } }, 'dev.a', { format: 'byEnvironment' }],
  [{ a: { admin: true }, b: { admin: true }, c: { admin: false } }, 'a.admin', undefined],
  [{ north: { prod: { a: true } } }, 'north.prod.a', undefined],
])('keeps the keys of %j, and warns that they are probably wrong', (input, key, hint) => {
  const flags = readFlags(input);
  expect([flags.isEnabled(key), flags.problems[0].code, flags.problems[0].hint]).toEqual([
    true,
    210,
    hint,
  ]);
});

it('points to the list of what is on, unless a key is also off', () => {
  expect([
    problemsOf({ enabled: ['a'], disabled: ['b'] }),
    problemsOf({ enabled: ['a'], disabled: ['a'] }).filter(({ hint }) => hint),
  ]).toMatchObject([[{ hint: { section: 'enabled' } }], []]);
});

it('says when a file gives no flags', () => {
  expect([
    problemsOf('# Switches\n', { format: 'checklist' }),
    problemsOf({ features: [] }, { format: 'unleash' }),
  ]).toMatchObject([[{ code: 214 }], [{ code: 214 }]]);
});

it('finds a section by names with dots and by position, and refuses one that is given twice', () => {
  const keysIn = (input: any, section: string) => readFlags(input, { section }).keys;
  expect(keysIn({ 'my.app': [{ flags: { a: true } }] }, 'my.app.0.flags')).toEqual(['a']);
  expect(() => keysIn('{ "f": { "a": false }, "f": { "a": true } }', 'f')).toThrow('FL203');
  expect(() => keysIn({}, 'constructor')).toThrow('FL110');
});
