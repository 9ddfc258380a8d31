import fc from 'fast-check';
import { readFlags } from 'ngx-flagline/core';
import { runInNewContext, Script, createContext } from 'node:vm';

const compile = (when: string) => readFlags({ f: { rules: [{ when }] } }, { environment: 'qa' });

function matches(when: string, context?: object) {
  const flags = compile(when);
  expect(flags.problems).toEqual([]);
  return flags.isEnabled('f', context);
}

it('gives the results of JavaScript itself, and refuses what it refuses', () => {
  const context = {
    user: { id: 42, name: ' Zoë ', tags: ['a', 1], address: { city: 'Ulm' }, none: null },
    n: 0,
    s: '10',
    yes: true,
    missing: undefined,
  };
  const sandbox = createContext({ ...context });
  const { expression } = fc.letrec<{ expression: string }>((tie) => {
    const inner = tie('expression');
    const join = (...parts: (string | fc.Arbitrary<string>)[]) =>
      fc
        .tuple(...parts.map((part) => (typeof part === 'string' ? fc.constant(part) : part)))
        .map((texts) => texts.join(''));
    return {
      expression: fc.oneof(
        { maxDepth: 4, depthSize: 'large' },
        fc.constantFrom(
          '0',
          '1',
          '2.5',
          '1e1',
          '.5',
          "''",
          "'a'",
          '"10"',
          "'\\u005a\\'\\n'",
          'true',
          'false',
          'null',
          'undefined',
          'n',
          's',
          'yes',
          'missing',
          'user',
          'user.id',
          'user.name',
          'user.tags',
          'user.none',
          'user.address',
        ),
        {
          weight: 4,
          arbitrary: join(
            inner,
            ' ',
            fc.constantFrom(...'&& || ?? === !== == != < <= > >= + - * / %'.split(' ')),
            ' ',
            inner,
          ),
        },
        join(fc.constantFrom('!', '-', '+', '- '), inner),
        join('(', inner, ')'),
        join(inner, ' ? ', inner, ' : ', inner),
        join('[', inner, ', ', inner, ']'),
        join(
          inner,
          fc.constantFrom(
            ' .length',
            '?.length',
            ' .city',
            '?.city.length',
            '[0]',
            '?.[1]',
            '["address"]',
            ' .trim()',
            '?.toLowerCase()',
            ' .toUpperCase()',
          ),
        ),
        join(
          inner,
          fc.constantFrom(' .includes(', '?.includes(', ' .startsWith(', ' .endsWith('),
          inner,
          ')',
        ),
      ),
    };
  });
  fc.assert(
    fc.property(expression, (source) => {
      let script: Script | undefined;
      try {
        // ++ and -- are JavaScript, but not of the subset.
        script = /\+\+|--/.test(source) ? undefined : new Script(`'use strict'; (${source})`);
      } catch {
        script = undefined;
      }
      if (!script) return expect(compile(source).problems).toHaveLength(1);
      let value;
      try {
        value = script.runInContext(sandbox);
      } catch {
        return expect(matches(`[${source}]`, context)).toBe(false);
      }
      expect(matches(source, context)).toBe(!!value);
      const comparison =
        typeof value === 'object' || Number.isNaN(value)
          ? `'' + (${source}) === text`
          : `(${source}) === value`;
      expect(matches(comparison, { ...context, value, text: '' + value })).toBe(true);
    }),
    { seed: 1, numRuns: 4000 },
  );
});

it('finds a value in a written list just as in one that it has to compute', () => {
  const item = fc.constantFrom(
    ...["'DE'", "''", "'1'", '1', '0', 'true', 'null', 'undefined', "['DE']", "'2026-01-01'"],
    ...['9007199254740993', "'9007199254740993'", '1e21', "'1e+21'"],
  );
  const wanted = fc.oneof(item, fc.constantFrom('-0', "+'a'", 'user.id', 'user.tags', 'missing'));
  const context = { user: { id: 9007199254740993n, tags: ['DE'] } };
  fc.assert(
    fc.property(fc.array(item, { minLength: 1 }), wanted, (items, value) => {
      const computed = items.map((each) => `true && ${each}`);
      expect(matches(`[${items}].includes(${value})`, context)).toBe(
        matches(`[${computed}].includes(${value})`, context),
      );
    }),
    { seed: 1, numRuns: 500 },
  );
});

it('knows context and env', () => {
  expect(
    matches("env === 'qa' && context.env === 'qa' && context.a === 1 && window === undefined", {
      a: 1,
    }),
  ).toBe(true);
  expect(matches("env === 'own' && context.env === 'own'", { env: 'own' })).toBe(true);
});

it('reaches data only', () => {
  const method = jest.fn();
  const context = {
    user: {
      method,
      name: 'a',
      list: Object.assign([1], { includes: method }),
      fake: { includes: method },
    },
  };
  for (const path of [
    'constructor',
    'toString',
    'user.constructor',
    'user.__proto__',
    "user['__pro' + 'to__']",
    'user.name.constructor',
    'user.method',
    'user.list.map',
  ]) {
    expect(matches(`${path} === undefined`, context)).toBe(true);
  }
  expect([
    matches('user.list.includes(1)', context),
    matches('!user.fake.includes(1)', context),
  ]).toEqual([true, false]);
  expect(method).not.toHaveBeenCalled();
});

it.each([
  ["user.constructor.constructor('return 1')()", 'unknown method "constructor"'],
  ["user.name.startWith('a')", 'Did you mean "startsWith"'],
  ['alert(1)', 'unknown function'],
  ["user.plan = 'pro'", 'unexpected "=" at character 11'],
  ["a === 'open", 'unexpected "\'"'],
  ['a and b', 'unexpected "and"'],
  ['a constructor b', 'unexpected "constructor"'],
  ['user.[0]', 'unexpected "["'],
  ['n < 010', 'unexpected "10"'],
  ['`a`', 'unexpected'],
  ['('.repeat(65) + '1' + ')'.repeat(65), '64 levels'],
  ['!'.repeat(5000) + '1', '64 levels'],
  ['1'.padEnd(10_001), '10,000 characters'],
])('refuses %.40s', (source, cause) => {
  expect(compile(source).problems[0].message).toContain(cause);
});

it('allows 64 levels, and long flat chains', () => {
  expect(matches('('.repeat(64) + '1' + ')'.repeat(64))).toBe(true);
  expect(matches(`${'1+'.repeat(4990)}1===4991`)).toBe(true);
});

it('orders versions (G3)', () => {
  const ascending = [
    '1.9.0',
    '1.10.0',
    '2.0.0-1',
    '2.0.0-alpha',
    '2.0.0-rc',
    '2.0.0-rc.2',
    '2.0.0-rc.10',
    '2.0.0-rc.a',
    '2.0.0',
    'v2.1',
  ];
  ascending.forEach((a, i) =>
    ascending.forEach((b, j) =>
      expect(matches(`semver(a, b) ${i < j ? '<' : i > j ? '>' : '==='} 0`, { a, b })).toBe(true),
    ),
  );
  expect(matches("semver('1.0.0+7', '1.0.0') === 0")).toBe(true);
  expect(matches("semver(a, '1.0.0') >= 0 || semver('x', '1.0.0') < 0")).toBe(false);
});

it('gives getBucket as the classic string hash does, and no match with no id', () => {
  const classic = runInNewContext(
    "(id) => Math.abs(id.split('').reduce((h, c) => (Math.imul(h, 31) + c.charCodeAt(0)) | 0, 0) % 100)",
  );
  fc.assert(
    fc.property(fc.string({ unit: 'binary' }), (id) =>
      matches(`getBucket(id) === ${classic(id)}`, { id }),
    ),
    { seed: 1 },
  );
  expect(matches('getBucket(id) < 100')).toBe(false);
});
