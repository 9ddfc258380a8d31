import { resolve } from 'node:path';
import { file } from '../../spec-support/code';
import { compileErrors } from '../../spec-support/compile';
import { removeFrom } from '../../spec-support/remove';

const WORLD = `import type { Observable } from 'rxjs';
declare global {
  interface Item { name: string }
  function log(...values: unknown[]): void;
  function load(): Observable<Item[]>;
  function find(): Item | null;
}
`;

const REPEATED = /settles a later test/;
const UNTYPED = /Give the declaration a type/;

/** Code, and what it becomes. A pattern is the reason for which it stays as it is. */
type Shapes = Record<string, [before: string, after: string | RegExp]>;

const withMode = (body: string) =>
  `export function f(mode: 'a' | 'b', item = find()) { log(mode, item); ${body} }`;

const ON: Shapes = {
  'a comparison that an else repeats': [
    withMode(`if (BETA && mode === 'a') log(1); else if (mode === 'a') log(2);`),
    REPEATED,
  ],
  'a comparison that a later case repeats': [
    withMode(`if (mode === 'a' && BETA) return; switch (mode) { case 'a': log(); }`),
    REPEATED,
  ],
  'another comparison in the else': [
    withMode(`if (BETA && mode === 'a') log(1); else if (mode === 'b') log(2);`),
    withMode(`if (mode === 'a') log(1); else if (mode === 'b') log(2);`),
  ],
  'a value that can only be null afterwards': [
    withMode(`if (BETA && item) return; log(item?.name);`),
    REPEATED,
  ],
  'a value that can no longer be null afterwards': [
    withMode(`if (BETA && !item) return; log(item?.name);`),
    withMode(`if (!item) return; log(item?.name);`),
  ],
  'the same in a ternary, through a constant': [
    withMode(`const on = BETA; log(on && item ? 1 : item?.name);`),
    REPEATED,
  ],
  'a test under an or': [withMode(`if (!BETA || mode === 'a') log(mode === 'b');`), REPEATED],
  'an early return inside the winning side': [
    withMode(`if (BETA) { if (mode === 'a') return; } log(mode === 'a');`),
    REPEATED,
  ],
  'an assignment in the winning side': [
    withMode(`if (BETA) mode = 'a'; log(mode === 'b');`),
    REPEATED,
  ],
  'a literal result that would widen': [
    `function f() { log(); if (BETA) return 'a'; return 'wide'; }\nexport const x: 'a' | 'wide' = f();`,
    `function f() { log(); return 'a' as const; }\nexport const x: 'a' | 'wide' = f();`,
  ],
  'a literal result that a caller still compares with': [
    `async function g() { log(); if (BETA) return 'a'; return 'b'; }\nexport const x = (await g()) === 'b';`,
    `async function g(): Promise<'a' | 'b'> { log(); return 'a'; }\nexport const x = (await g()) === 'b';`,
  ],
  'a spread property that the type lacks': [
    `export const x: { a: number } = { a: 1, ...(BETA && { b: 2 }) };`,
    `export const x: { a: number } = { a: 1, ...{ b: 2 } };`,
  ],
  'a spread property that the type has': [
    `export const x: { a: number; b?: number } = { a: 1, ...(BETA ? { b: 2 } : {}) };`,
    `export const x: { a: number; b?: number } = { a: 1, b: 2 };`,
  ],
  "a spread into a package's type": [
    `export const x: RequestInit = { method: 'GET', ...(BETA ? { b: 2 } : {}) };`,
    `export const x: RequestInit = { method: 'GET', ...{ b: 2 } };`,
  ],
};

const rx = (names: string, code: string) => `import { ${names} } from 'rxjs';\n${code}`;
const NAMES = `map((items) => items.map((item) => item.name))`;
const SWITCHED = `flags.getFlag('beta').pipe(switchMap((on) => (on ? load() : of([])))`;

const OFF: Shapes = {
  'an empty stream in a constant': [
    rx('map, of', `const all$ = BETA ? load() : of([]);\nexport const x = all$.pipe(${NAMES});`),
    UNTYPED,
  ],
  'an empty stream in a typed constant': [
    rx('Observable, of', `export const x: Observable<Item[]> = BETA ? load() : of([]);`),
    rx('Observable, of', `export const x: Observable<Item[]> = of([]);`),
  ],
  'an empty stream from an early return': [
    rx(
      'map, of',
      `function all() { if (!BETA) return of([]); return load(); }\nexport const x = all().pipe(${NAMES});`,
    ),
    UNTYPED,
  ],
  'an empty stream from a typed function': [
    rx(
      'Observable, of',
      `export function all(): Observable<Item[]> { if (!BETA) return of([]); return load(); }`,
    ),
    rx('Observable, of', `export function all(): Observable<Item[]> { return of([]); }`),
  ],
  'an empty stream that a later operator reads': [
    rx(
      'map, Observable, of, switchMap',
      `export const x: Observable<string[]> = ${SWITCHED}, ${NAMES});`,
    ),
    UNTYPED,
  ],
  'an empty stream at the end of a typed pipe': [
    rx('Observable, of, switchMap', `export const x: Observable<Item[]> = ${SWITCHED});`),
    rx('Observable, of', `export const x: Observable<Item[]> = of([]);`),
  ],
  'a null that a caller looks into': [
    `function first() { log(); return BETA ? find() : null; }\nexport const x = () => { const item = first(); return item?.name; };`,
    UNTYPED,
  ],
  'a spread property that is read later': [
    `const body = { id: 1, ...(BETA && { express: true }) };\nlog(body.express);`,
    UNTYPED,
  ],
  'a spread property of a typed object': [
    `const body: { id: 1; gift?: true } = { id: 1, ...(BETA && { gift: true }) };\nlog(body.gift);`,
    `const body: { id: 1; gift?: true } = { id: 1 };\nlog(body.gift);`,
  ],
  'a property that only the losing result has': [
    `function size() { log(); if (BETA) return { w: 1, depth: 2 }; return { w: 1 }; }\nlog(size().depth);`,
    UNTYPED,
  ],
  'a result that no caller reads': [
    `function start() { log(); if (!BETA) return null; return find(); }\nstart();`,
    `function start() { log(); return null; }\nstart();`,
  ],
};

describe.each([
  ['on', ON],
  ['off', OFF],
])('types, with the flag removed as %s', (as, table) => {
  const shapes = Object.entries(table).map(([name, [before, after]], index) => ({
    name,
    path: `src/${index}.ts`,
    before: file(before),
    after,
  }));
  let result: ReturnType<typeof removeFrom>;

  beforeAll(() => {
    const files = Object.fromEntries(shapes.map(({ path, before }) => [path, before]));
    result = removeFrom({ 'src/world.ts': WORLD, ...files }, 'beta', as);
  }, 120_000);

  it.each(shapes)('$name', ({ path, before, after }) => {
    const isLeft = typeof after !== 'string';
    expect(result.read(path)).toBe(isLeft ? before : file(after));
    const reasons = result.left.filter((each) => each.file === path).map(({ reason }) => reason);
    expect(reasons).toEqual(isLeft ? [expect.stringMatching(after)] : []);
  });

  it('leaves code that compiles strictly', () => {
    const paths = ['src/world.ts', ...shapes.map(({ path }) => path)];
    expect(compileErrors(paths.map((path) => resolve(result.folder, path)))).toEqual([]);
  }, 120_000);
});
