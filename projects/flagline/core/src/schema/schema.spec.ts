import Ajv from 'ajv';
import fc from 'fast-check';
import { readFileSync } from 'node:fs';
import * as codes from '../problems/codes';
import { readFlags } from '../public-api';
import { goodFile, mutatedFile } from './spec-support/flag-files';

const fromRoot = (path) => JSON.parse(readFileSync(`${__dirname}/../../../../../${path}`, 'utf8'));
const schema = fromRoot('schema.json');
const EDITOR_KEYWORDS = [
  'allowComments',
  'allowTrailingCommas',
  'defaultSnippets',
  'enumDescriptions',
  'patternErrorMessage',
];
const isValid = new Ajv({ keywords: EDITOR_KEYWORDS, strictTypes: false }).compile(schema);

const CLOSED_OBJECTS = ['fullForm', 'perEnvironment', 'definition', 'block', 'rule', 'rampStep'];
const fieldsOf = (name) => Object.keys(schema.definitions[name].properties);
const FIELD_NAMES = [...new Set(CLOSED_OBJECTS.flatMap(fieldsOf))];

function namesIn(value) {
  if (!value || typeof value !== 'object') return [];
  const own = Object.keys(value.environments ?? {});
  return [...own, ...Object.values(value).flatMap(namesIn)];
}

/** What the reader reports or throws, in each environment that the file names and in one more. */
function problemsOf(file) {
  return [...new Set(['unlisted', ...namesIn(file)])]
    .flatMap((environment) => {
      try {
        return readFlags(JSON.stringify(file), { environment }).problems;
      } catch (error) {
        return [error as any];
      }
    })
    .filter(({ code }) => code !== codes.UNLISTED_ENVIRONMENT);
}

/** The checks that only the reader makes. */
function isBeyondSchema({ code, message, path }, file) {
  const written = () => path.reduce((value, step) => value[step], file);
  return (
    [
      codes.UNKNOWN_NAME, // references to a flag, segment or variant
      codes.BROKEN_DEPENDENCY,
      codes.CYCLE,
      codes.BAD_EXPRESSION,
      codes.DUPLICATE,
      codes.TOO_LARGE,
      codes.TOO_DEEP,
      codes.FOREIGN_FORMAT, // guesses at what the author meant
      codes.PROBABLE_MISTAKE,
    ].includes(code) ||
    (code === codes.WRONG_VALUE && message.includes('add up to 100')) ||
    (code === codes.BAD_DATE && /^\d{4}-\d\d-\d\d$/.test(written()))
  );
}

const flag = (definition) => ({ flags: { a: definition } });
const rule = (fields) => flag({ rules: [fields] });
const variants = { plain: 1, bold: 2 };

describe('schema.json', () => {
  const stray = { zzzzzzzz: 1 };
  const WITH_STRAY_FIELD = {
    fullForm: { version: 1, flags: {}, ...stray },
    perEnvironment: { version: 1, environments: { production: {} }, ...stray },
    definition: flag({ enabled: true, ...stray }),
    block: flag({ environments: { test: stray } }),
    rule: rule(stray),
    rampStep: rule({ rollout: [stray] }),
  };

  it.each(CLOSED_OBJECTS)('lists the same fields of %s as the reader', (name) => {
    const [{ message }] = problemsOf(WITH_STRAY_FIELD[name]);
    const offered = /use one of: ([^.]*)/.exec(message)?.[1] ?? message;
    expect(offered.split(', ').sort()).toEqual(fieldsOf(name).sort());
  });

  it.each(CLOSED_OBJECTS)('describes every field of %s', (name) => {
    const follow = (node) =>
      node.$ref
        ? node.$ref
            .split('/')
            .slice(1)
            .reduce((parent, step) => parent[step], schema)
        : node;
    const { properties } = schema.definitions[name];
    expect(
      fieldsOf(name).filter(
        (field) => !follow(properties[field]).description && field !== '$schema',
      ),
    ).toEqual([]);
  });

  it.each<[string, unknown]>([
    ["the demo's file", fromRoot('src/public/flags.json')],
    ['an empty map', {}],
    ['an array of keys', ['a', 'b']],
    [
      'groups and definitions in a map',
      { $schema: 's', cart: { size: 2, express: { enabled: 'off' } } },
    ],

    ['a flag named version', { version: 7, beta: true }],
    [
      'a map or an array per environment',
      { environments: { production: { a: true }, test: ['a'] } },
    ],
    [
      'archived keys and experiments',
      { version: 1, flags: {}, archived: ['a'], experiments: { b: { control: 'off' } } },
    ],
    [
      'archived keys beside environments',
      { version: 1, environments: { test: ['b'] }, archived: ['a'] },
    ],
    ['an object as a default', flag({ default: { columns: 2 } })],
    ['a prerequisite that must be off', { flags: { a: { requires: ['!b'] }, b: false } }],
    [
      'a block that brings variants and a default',
      flag({ default: 1, environments: { test: { variants, default: 'bold' } } }),
    ],
  ])('accepts %s, as the reader does', (_, file) => {
    expect(problemsOf(file)).toEqual([]);
    expect(isValid(file)).toBe(true);
  });

  it.each<[string, unknown]>([
    ['a number as the file', 7],
    ['a number among keys', ['a', 1]],
    ['an archived key that is in no list', { version: 1, flags: {}, archived: 'a' }],
    ['a number among archived keys', { version: 1, flags: {}, archived: [1] }],
    ['a list of experiments', { version: 1, flags: {}, experiments: [] }],
    ['a later version', { version: 2, flags: {} }],
    ['a null version', { version: null, flags: {} }],
    ['a stray field beside the flags', { version: 1, flags: {}, segment: {} }],
    ['a stray field beside segments and flags', { segments: {}, flags: {}, note: 'x' }],
    ['segments in a per-environment file', { segments: {}, environments: { test: {} } }],
    ['an environment that is not flags', { environments: { test: true } }],
    ['a mistyped field in a group', { cart: { express: { enabled: true, ruls: [] } } }],
    ['a mistyped condition', rule({ rolout: 5 })],
    ['a rollout over 100', rule({ rollout: 101 })],
    ['a rollout as text', rule({ rollout: '5' })],
    ['a step with no percentage', rule({ rollout: [{ at: '2027-01-01' }] })],
    ['an id that JSON rounds', rule({ users: [2 ** 53] })],
    ['an ambiguous date', rule({ from: '03/04/2027' })],
    ['an overlong expression', rule({ when: 'a'.repeat(10_001) })],
    ['a value beside a variant', flag({ variants, rules: [{ value: 1, variant: 'bold' }] })],
    ['an unclear switch', flag({ enabled: 'maybe' })],
    ['an unknown kind', flag({ kind: 'temporary' })],
    ['a block within a block', flag({ environments: { test: { environments: {} } } })],
    ['a default that is no name', flag({ variants, default: 1 })],
    [
      "a block's default that is no name",
      flag({ variants, environments: { test: { default: 1 } } }),
    ],
    [
      "a default that is no name for a block's variants",
      flag({ default: 1, environments: { test: { variants } } }),
    ],
  ])('refuses %s, as the reader does', (_, file) => {
    expect(problemsOf(file)).not.toEqual([]);
    expect(isValid(file)).toBe(false);
  });

  it.each<[string, unknown]>([
    ['an unknown prerequisite', flag({ requires: ['b'] })],
    ['an unknown segment', rule({ segment: 'staff' })],
    ['an unknown variant', rule({ variant: 'bold' })],
    ['a cycle', flag({ requires: ['a'] })],
    [
      'a split that does not add up',
      flag({ variants, rules: [{ split: { plain: 50, bold: 40 } }] }),
    ],
    ['the syntax of an expression', rule({ when: 'user.age >' })],
    ['a date that never comes', rule({ from: '2027-02-30' })],
    ['a key that a group repeats', { 'a.b': 1, a: { b: 2 } }],
    ['a key past the limit', ['a'.repeat(513)]],
    ["another product's file", { FeatureManagement: {} }],
    ['a group that looks like a definition', { a: { rollout: 5 } }],
  ])('leaves %s to the reader', (_, file) => {
    expect(isValid(file)).toBe(true);
    expect(new Set(problemsOf(file).map((each) => isBeyondSchema(each, file)))).toEqual(
      new Set([true]),
    );
  });

  it('accepts generated files, in which the reader finds nothing invalid', () => {
    fc.assert(
      fc.property(goodFile, (file) => {
        expect(problemsOf(file).filter(({ code }) => code !== codes.PROBABLE_MISTAKE)).toEqual([]);
        expect(isValid(file)).toBe(true);
      }),
      { seed: 3, numRuns: 300 },
    );
  });

  it('agrees with the reader on mutated files', () => {
    const seen = { valid: 0, invalid: 0 };
    fc.assert(
      fc.property(mutatedFile([...FIELD_NAMES, 'typo']), (file) => {
        const problems = problemsOf(file);
        const verdict = isValid(file) ? 'valid' : 'invalid';
        seen[verdict]++;
        if (verdict === 'invalid') expect(problems).not.toEqual([]);
        else expect(problems.filter((each) => !isBeyondSchema(each, file))).toEqual([]);
      }),
      { seed: 3, numRuns: 2000 },
    );
    expect(Math.min(seen.valid, seen.invalid)).toBeGreaterThan(400);
  });
});
