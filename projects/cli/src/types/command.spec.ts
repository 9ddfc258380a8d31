import fc from 'fast-check';
import { execFileSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import ts from 'typescript';
import { project } from '../../spec-support/project';

const FLAGS = {
  version: 1,
  flags: {
    pageSize: 20,
    mode: 'ON',
    'new-cart': { description: 'One page\r\nfor all', deprecated: 'Use cart', enabled: false },
    banner: { variants: { a: 'Order', b: "Don't wait", c: 1e21 }, default: 'a' },
    limit: {
      default: 5,
      environments: { staging: { rules: [{ users: ['u-17'], value: 'none' }] } },
    },
    theme: { default: { café: [1, 'a'], rows: [[1]], more: {} } },
    long: { variants: { a: 'a'.repeat(60), b: 'b'.repeat(60), c: 'string' }, default: 'a' },
    undecided: { variants: { a: 'A' }, rules: [{ rollout: 5, variant: 'a' }] },
  },
};

const printed = (name: string, contents: unknown) =>
  project({ [name]: contents }).flagline('types', name, '--out', '-').stdout;

/** Compiles a declaration, and gives what TypeScript makes of each flag. */
function compile(declaration: string) {
  const files = {
    '/flags.ts': declaration,
    '/library.ts': 'export interface FeatureFlagTypes {}',
  } as Record<string, string>;
  const options = {
    strict: true,
    types: [],
    lib: ['lib.es5.d.ts'],
    paths: { 'ngx-flagline': ['/library.ts'] },
  };
  const host = ts.createCompilerHost(options);
  host.readFile = (name) => files[name] ?? ts.sys.readFile(name);
  host.fileExists = (name) => name in files;
  const program = ts.createProgram(Object.keys(files), options, host);
  const source = program.getSourceFile('/flags.ts')!;
  expect(ts.getPreEmitDiagnostics(program, source).map(({ messageText }) => messageText)).toEqual(
    [],
  );
  expect(source.statements).toHaveLength(2);
  const checker = program.getTypeChecker();
  const declared = checker.getTypeAtLocation(program.getSourceFile('/library.ts')!.statements[0]);
  return declared.getProperties().map((symbol) => ({
    key: symbol.name,
    value: (checker.getTypeOfSymbol(symbol) as ts.LiteralType).value,
    tags: symbol.getJsDocTags().map(({ name }) => name),
  }));
}

it('declares what each flag can be, in any environment', () => {
  const declaration = printed('flags.json', FLAGS);
  expect(declaration.split('\n').map((line) => line.trim())).toEqual(
    expect.arrayContaining([
      'pageSize: number;',
      'mode: string;',
      '* One page',
      '* @deprecated Use cart',
      "'new-cart': boolean;",
      `banner: "Don't wait" | 'Order' | 1e21;`,
      'limit: number | string;',
      "theme: { 'café': readonly (number | string)[]; more: Record<string, unknown>; rows: readonly (readonly number[])[] };",
      "undecided: 'A' | boolean;",
    ]),
  );
  expect(compile(declaration)).toHaveLength(8);
});

it.each([
  ['flags.yaml', 'cart:\n  express: true\n', "'cart.express': boolean;"],
  ['flags.json', { environments: { production: ['a'], staging: ['b'] } }, 'b: boolean;'],
  [
    'flags.json',
    { feature_management: { feature_flags: [{ id: 'a', enabled: true }] } },
    'a: boolean;',
  ],
])('reads %s holding %j', (name, contents, member) => {
  expect(printed(name, contents)).toContain(member);
});

it('writes into src if there is one, and else beside the flag file', () => {
  const { flagline, write, read } = project({ 'public/flags.json': { a: true } });
  expect(flagline('types', 'public/flags.json').status).toBe(0);
  write('src/main.ts', '');
  expect(flagline('types', 'public/flags.json', '--json').json()).toEqual({
    file: join('src', 'flags.d.ts'),
    status: 'written',
  });
  expect(read('src/flags.d.ts')).toBe(read('public/flags.d.ts'));
});

it('fails a check when the types are missing or out of date, and not when a switch flips', () => {
  const { flagline, write } = project({ 'flags.json': FLAGS });
  const check = () => {
    const result = flagline('types', 'flags.json', '--check', '--json');
    return [result.status, result.json().status];
  };
  expect(check()).toEqual([1, 'missing']);
  flagline('types', 'flags.json');
  write('flags.json', JSON.stringify(FLAGS).replace('"enabled":false', '"enabled":true'));
  expect(check()).toEqual([0, 'current']);
  for (const [from, to] of [
    ['for all', 'for some'],
    ['Order', 'Order '],
    ['"ON"', '1'],
  ]) {
    write('flags.json', JSON.stringify(FLAGS).replace(from, to));
    expect(check()).toEqual([1, 'stale']);
  }
});

it.each([
  ['--end-of-line=crlf --no-semi --use-tabs --print-width=30'],
  ['--single-quote --quote-props=consistent --no-bracket-spacing'],
])('accepts and keeps a file that Prettier reformatted with %s', (options) => {
  const { flagline, read, write } = project({ 'flags.json': FLAGS });
  flagline('types', 'flags.json');
  const input = read('flags.d.ts');
  const prettier = [
    require.resolve('prettier/bin/prettier.cjs'),
    '--no-config',
    '--parser=typescript',
  ];
  const formatted = execFileSync(process.execPath, [...prettier, ...options.split(' ')], {
    input,
    encoding: 'utf8',
  });
  expect(formatted).not.toBe(input);
  write('flags.d.ts', `\ufeff${formatted}`);
  expect(flagline('types', 'flags.json', '--check').status).toBe(0);
  flagline('types', 'flags.json');
  expect(read('flags.d.ts')).toBe(`\ufeff${formatted}`);
});

it.each([
  [{ a: { enabled: true, environments: { staging: { rules: [{ rolout: 5 }] } } } }, 'rolout'],
  ['{ "a": ', 'flags.json:1:'],
])('writes nothing for %j, which has an error', (contents, message) => {
  const { flagline, folder } = project({ 'flags.json': contents });
  expect(flagline('types', 'flags.json')).toMatchObject({
    status: 1,
    stdout: '',
    stderr: expect.stringContaining(message),
  });
  expect(existsSync(join(folder, 'flags.d.ts'))).toBe(false);
});

it.each(['mine.d.ts', 'flags.json'])('never overwrites %s, which it did not generate', (out) => {
  const { flagline, read } = project({ 'flags.json': { a: true }, 'mine.d.ts': 'export {};' });
  const before = read(out);
  expect(flagline('types', 'flags.json', '--out', out)).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('left alone'),
  });
  expect(read(out)).toBe(before);
});

it('warns when a source file of the same name would hide the declaration', () => {
  const { flagline } = project({ 'flags.json': { a: true }, 'src/flags.ts': '' });
  expect(flagline('types', 'flags.json')).toMatchObject({
    status: 0,
    stderr: expect.stringContaining('skips'),
  });
});

it('keeps any key, description and variant as text', () => {
  const awkward = fc.constantFrom(
    ...'*/ /* * / \' " ` \\ \n \r \u2028 \ud800 \0 } ; ${ @deprecated @ts-expect-error __proto__ new 1'.split(
      ' ',
    ),
    ' ',
  );
  const text = fc.string({
    unit: fc.oneof(awkward, awkward, fc.string({ unit: 'binary', maxLength: 1 })),
    maxLength: 5,
  });
  const flags = fc.uniqueArray(fc.tuple(text, text, text), {
    selector: ([key]) => key,
    minLength: 150,
    maxLength: 200,
  });
  fc.assert(
    fc.property(flags, (written) => {
      const definitions = written.map(([key, description, a]) => [
        key,
        { description, variants: { a }, default: 'a' },
      ]);
      const { flagline, read } = project({
        'flags.json': { version: 1, flags: Object.fromEntries(definitions) },
      });
      expect(flagline('types', 'flags.json')).toMatchObject({ status: 0, stderr: '' });
      expect(flagline('types', 'flags.json', '--check').status).toBe(0);
      expect(compile(read('flags.d.ts'))).toEqual(
        written
          .sort(([a], [b]) => (a < b ? -1 : 1))
          .map(([key, , value]) => ({ key, value, tags: [] })),
      );
    }),
    { seed: 5, numRuns: 3, endOnFailure: true },
  );
});
