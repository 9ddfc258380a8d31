// Compiles each fixture against the built package. What must not compile is marked in the
// fixture with @ts-expect-error, which is itself an error once that line compiles.
import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import ts from 'typescript';

const FIXTURES = join(import.meta.dirname, 'fixtures');

// With no paths, "ngx-flagline" resolves through the exports of package.json.
const options: ts.CompilerOptions = {
  strict: true,
  noEmit: true,
  types: [],
  target: ts.ScriptTarget.ES2022,
  module: ts.ModuleKind.Preserve,
};
const host = ts.createCompilerHost(options);

/** The package's own declarations are checked too, since a broken import there gives `any`. */
function errorsIn(program: ts.Program): ts.Diagnostic[] {
  return program
    .getSourceFiles()
    .filter(({ fileName }) => !fileName.includes('/node_modules/'))
    .flatMap((file) => ts.getPreEmitDiagnostics(program, file));
}

// One program each, because a declaration of FeatureFlagTypes holds for a whole program.
for (const name of readdirSync(FIXTURES)) {
  const errors = errorsIn(ts.createProgram([join(FIXTURES, name)], options, host));
  console.log(errors.length ? ts.formatDiagnostics(errors, host) : `${name} is as expected.`);
  if (errors.length) process.exitCode = 1;
}
