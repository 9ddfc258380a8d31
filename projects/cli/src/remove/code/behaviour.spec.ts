import fc from 'fast-check';
import { join, resolve } from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import { compileFunction } from 'node:vm';
import ts from 'typescript';
import { app } from '../../scan/spec-support/scan';
import { program } from '../spec-support/programs';
import { removeFrom } from '../spec-support/remove';

const SEED = Number(process.env['SEED'] ?? 15);
const COUNT = Number(process.env['PROGRAMS'] ?? 150);

const INPUTS = [false, true].flatMap((a) =>
  [false, true].flatMap((b) =>
    [0, 1].flatMap((n) => [undefined, { size: 7 }].map((item) => [a, b, n, item, 'x', 'y', 'z'])),
  ),
);

const parsed = new Map<string, ts.SourceFile | undefined>();

/** Each file's errors under strict settings, against the real types of Angular and Flagline. */
function errorsIn(folder: string, names: string[]) {
  const options: ts.CompilerOptions = {
    strict: true,
    noUnusedLocals: true,
    noImplicitReturns: true,
    skipLibCheck: true,
    target: ts.ScriptTarget.ES2022,
    moduleResolution: ts.ModuleResolutionKind.Bundler,
    types: [],
    paths: { '@angular/core': [resolve(__dirname, '../../../../../node_modules/@angular/core')] },
  };
  const host = ts.createCompilerHost(options);
  const compiled = ts.createProgram(
    names.map((name) => join(folder, name)),
    options,
    {
      ...host,
      getSourceFile: (path, version) =>
        parsed.get(path) ?? parsed.set(path, host.getSourceFile(path, version)).get(path),
    },
  );
  return names.map((name) =>
    compiled
      .getSemanticDiagnostics(compiled.getSourceFile(join(folder, name)))
      .map(({ messageText }) => ts.flattenDiagnosticMessageText(messageText, '\n')),
  );
}

/** The side effects and the result for each input. Without `beta`, reading the flag throws. */
function behaviourOf(text: string, beta?: boolean) {
  const entries: unknown[] = [];
  const isFeatureEnabled = (key: string) => {
    if (beta === undefined) throw new Error('The flag is still read.');
    return key === 'beta' ? beta : !beta;
  };
  const angular = {
    inject: () => ({ isFeatureEnabled, flag: (key: string) => () => isFeatureEnabled(key) }),
    computed: (compute: unknown) => compute,
    signal: (value: unknown) => () => value,
  };
  const exports: any = {
    log: (value: unknown) => entries.push(value),
    test: (id: number) => entries.push(`test ${id}`) % 3 > 0,
  };
  const compilerOptions = { module: ts.ModuleKind.CommonJS, target: ts.ScriptTarget.ES2022 };
  const { outputText } = ts.transpileModule(text, { compilerOptions });
  compileFunction(outputText, ['exports', 'require', 'log', 'test'])(
    exports,
    () => angular,
    exports.log,
    exports.test,
  );
  for (const input of INPUTS) entries.push({ result: new exports.Subject().run(...input) });
  return entries;
}

let programs: Record<string, string>;

beforeAll(() => {
  const all = fc
    .sample(program, { seed: SEED, numRuns: COUNT })
    .map((text, index) => [`p${index}.ts`, text]);
  const errors = errorsIn(
    app(Object.fromEntries(all)).folder,
    all.map(([name]) => name),
  );
  programs = Object.fromEntries(all.filter((_, index) => !errors[index].length));
}, 300_000);

it('generates programs of which most compile', () => {
  expect(Object.keys(programs).length).toBeGreaterThan(COUNT / 2);
});

it.each(['on', 'off'])(
  'leaves programs that compile strictly and do what they did with the flag %s',
  (as) => {
    const { folder, read, left } = removeFrom(programs, 'beta', as);
    const names = Object.keys(programs);
    const errors = errorsIn(folder, names);
    const faults = names.flatMap((name, index) => {
      const [before, after] = [programs[name], read(name)];
      const listed = left.filter(({ file }) => file === name).map(({ reason }) => reason);
      const problems = [...errors[index], ...listed];
      if (
        !problems.length &&
        !isDeepStrictEqual(behaviourOf(after), behaviourOf(before, as === 'on'))
      )
        problems.push('It behaves differently.');
      return problems.length ? `${problems.join('\n')}\n${before}\n${after}` : [];
    });
    expect(faults.sort((a, b) => a.length - b.length).slice(0, 4)).toEqual([]);
  },
  300_000,
);
