import fc from 'fast-check';
import { compileExpression, FlagContext } from 'ngx-flagline/internal/core';
import {
  Comparison,
  describeConditions,
  isAttribute,
  Operator,
  OPERATOR_WORDS,
  readConditions,
  writeConditions,
} from '../browser-api';

const holds = (source: string, context: FlagContext): boolean =>
  compileExpression(source, 'production')(context, 0);

const anyText = fc.oneof(
  fc.string({ unit: 'binary' }),
  fc.string({ unit: fc.constantFrom(...`'"\\\n\0\u2028|&?.) a`, '\ud800') }),
);

it('reads back whatever it writes', () => {
  const comparison: fc.Arbitrary<Comparison> = fc.record({
    attribute: fc.constantFrom('user.country', 'env', 'user.größe.length', 'user.includes'),
    operator: fc.constantFrom(...(Object.keys(OPERATOR_WORDS) as Operator[])),
    values: fc.array(
      fc.oneof(
        anyText,
        fc.boolean(),
        fc.double({ noNaN: true, noDefaultInfinity: true }).map((number) => number + 0),
      ),
      { minLength: 1, maxLength: 3 },
    ),
  });
  fc.assert(
    fc.property(fc.array(comparison, { maxLength: 3 }), (comparisons) => {
      expect(readConditions(writeConditions(comparisons))).toEqual(comparisons);
    }),
    { seed: 1, numRuns: 1000 },
  );
});

it('keeps a value as text, whatever it holds', () => {
  fc.assert(
    fc.property(anyText, (name) => {
      const source = writeConditions([{ attribute: 'name', operator: 'is', values: [name] }]);
      expect([holds(source, { name }), holds(source, { name: `${name}x` })]).toEqual([true, false]);
    }),
    { seed: 2, numRuns: 500 },
  );
});

it.each<[Operator, Comparison['values'], unknown, unknown]>([
  ['is', ['DE', 'AT'], 'AT', 'FR'],
  ['isNot', ['DE', 'AT'], 'FR', 'AT'],
  ['contains', ['a', 'b'], ['b'], ['c']],
  ['doesNotContain', ['a', 'b'], 'xyz', 'xbz'],
  ['startsWith', ['a', 'b'], 'bx', 'xb'],
  ['endsWith', ['a'], 'xa', 'ax'],
  ['lessThan', [5], 4, 5],
  ['atMost', [5], 5, 6],
  ['greaterThan', [-5], -4, -5],
  ['atLeast', ['2026-01-01'], new Date('2026-01-01'), new Date('2025-12-31')],
  ['versionAtLeast', ['1.9.0'], '1.10.0', '1.8.9'],
  ['versionBelow', ['1.10.0'], '1.9.0', '1.10.0'],
])('writes %s %j as the evaluator understands it', (operator, values, inside, outside) => {
  const source = writeConditions([{ attribute: 'user.x', operator, values }]);
  expect([inside, outside].map((x) => holds(source, { user: { x } }))).toEqual([true, false]);
});

it('reads only what means the same when it is written back', () => {
  const path = fc.constantFrom('user.a', 'user?.a', '(user.a)', 'b');
  const literal = fc.constantFrom("'x'", '"xy"', '1', '-1', "'1'", 'true', '9007199254740993');
  const symbol = fc.constantFrom('===', '!==', '==', '!=', '<', '<=', '>', '>=');
  const method = fc.constantFrom('.includes', '?.includes', '.startsWith', '.endsWith');
  const test = fc
    .tuple(path, literal, literal, symbol, method, fc.nat(5))
    .map(
      ([a, x, y, is, has, form]) =>
        [
          `${a} ${is} ${x}`,
          `${x} ${is} ${a}`,
          `${a}${has}(${x})`,
          `[${x}, ${y}].includes(${a})`,
          `semver(${a}, ${x}) ${is} 0`,
          `${a} ${is} ${x} || ${a} ${is} ${y}`,
        ][form],
    );
  const part = fc.oneof(
    test,
    test.map((each) => `!(${each})`),
  );
  const source = fc.oneof(
    part,
    fc.tuple(part, fc.constantFrom('&&', '||'), part).map(([a, and, b]) => `(${a}) ${and} ${b}`),
  );
  const values = [undefined, null, 'x', 'xy', '1', '2.0', 1, 0, true, ['x'], 9007199254740993n];
  const contexts = [{}, ...values.flatMap((a) => [{ user: { a }, b: 'x' }, { b: a }])];
  let readCount = 0;
  fc.assert(
    fc.property(source, (written) => {
      const comparisons = readConditions(written);
      if (!comparisons) return;
      readCount++;
      const rewritten = writeConditions(comparisons);
      expect(contexts.map((each) => holds(rewritten, each))).toEqual(
        contexts.map((each) => holds(written, each)),
      );
    }),
    { seed: 3, numRuns: 2000 },
  );
  expect(readCount).toBeGreaterThan(300);
});

it.each([
  [
    "['DE','AT'].includes(user.country) && user.plan === 'pro'",
    'country is DE or AT, and plan is pro',
  ],
  ['(a === 1 || a === 2 || a === 3)', 'a is 1, 2 or 3'],
  ['18 <= user.age', 'age is at least 18'],
  ["user.email?.endsWith('@acme.com')", 'email ends with @acme.com'],
  ["user.city !== 'A or B' && user.zip === '1'", 'city is not "A or B", and zip is "1"'],
  ['a === 1 || b === 2', 'a === 1 || b === 2'],
  ['a ===', 'a ==='],
])('describes %s', (source, words) => {
  expect(describeConditions(source)).toBe(words);
});

it('refuses an attribute that is no path, and a comparison with nothing', () => {
  const bad = ['', 'user.', 'a b', 'true', '1a', 'a || b', 'user.first-name'];
  expect(bad.filter(isAttribute)).toEqual([]);
  const write = (attribute: string, values: number[]) => () =>
    writeConditions([{ attribute, operator: 'is', values }]);
  expect(write('a || b', [1])).toThrow('is not an attribute');
  expect(write('a', [])).toThrow('Give it a value');
  expect(write('a', [NaN])).toThrow('finite');
});
