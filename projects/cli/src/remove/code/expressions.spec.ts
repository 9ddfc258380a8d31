import { eachWay, file } from '../spec-support/code';

const EXPRESSIONS = [
  ['BETA ? a : b', 'a', 'b'],
  ['!BETA ? a : b', 'b', 'a'],
  ['BETA === false ? a : b', 'b', 'a'],
  ['a > 1 === BETA', 'a > 1', '!(a > 1)'],
  ['BETA && a', 'a', 'false'],
  ['BETA || a', 'true', 'a'],
  ['(BETA ?? c) ? a : b', 'a', 'b'],
  ['(BETA ? null : 1) ?? a', 'a', '1'],
  ["flags?.isFeatureEnabled('beta') ? a : b", 'a', 'b'],
  ['a && BETA', 'a && true', 'a && false'],
  ['a > 1 && BETA', 'a > 1', 'false'],
  ['a && BETA && b', 'a && b', 'a && false'],
  ['(a && BETA) || b', '(a && true) || b', 'b'],
  ['!(a && BETA)', '!a', 'true'],
  ['a && BETA ? b : c', 'a ? b : c', 'c'],
  ['a() && BETA ? b : c', 'a() ? b : c', '(a(), c)'],
  ['2 * (BETA ? a + b : c)', '2 * (a + b)', '2 * c'],
  ['(BETA ? a?.b : new A).c', '(a?.b).c', '(new A).c'],
  ['a ?? (BETA ? b || c : b)', 'a ?? (b || c)', 'a ?? b'],
  ['a && (BETA ? b && c : b === c)', 'a && b && c', 'a && b === c'],
  ['() => (BETA ? { a } : b)', '() => ({ a })', '() => b'],
  ['BETA ? /* new */ a : /* old */ b', '/* new */ a', '/* old */ b'],
  ['[a, ...(BETA ? [b, c] : []), d]', '[a, b, c, d]', '[a, d]'],
  ['[a, ...(BETA ? b : [])]', '[a, ...b]', '[a]'],
  ['f(...(BETA ? [] : [a]), b)', 'f(b)', 'f(a, b)'],
  ['{ a, ...(BETA && { b: 1 }) }', '{ a, b: 1 }', '{ a }'],
  ['{ a, ...(c && BETA && { b }) }', '{ a, ...(c && { b }) }', '{ a }'],
  ['{ a: 1, ...(BETA ? { a: 2 } : {}) }', '{ a: 2 }', '{ a: 1 }'],
  ['true ? a : BETA', 'true ? a : true', 'true ? a : false'],
];

const exported = (expression: string) => `export const x = ${expression};`;

eachWay(Object.fromEntries(EXPRESSIONS.map((each) => [each[0], each.map(exported) as any])), {
  off: {
    'lists an empty array that would have no type': {
      before: file('export const x = BETA ? [a] : [];'),
      left: [/a.ts:4 .*Give the declaration a type/],
    },
    'lists a function that would be called as a method': {
      before: file('(BETA ? a.f : b.f)();'),
      left: [/a.ts:4 .*another `this`/],
    },
  },
});
