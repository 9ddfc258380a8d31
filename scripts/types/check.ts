// Compiles each fixture against the built package. What must not compile is marked in the
// fixture with @ts-expect-error, which is itself an error once that line compiles.
import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import ts from 'typescript';
import { wrongMessages } from './messages';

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
for (const name of readdirSync(FIXTURES).filter((each) => each.endsWith('.ts'))) {
  const errors = errorsIn(ts.createProgram([join(FIXTURES, name)], options, host));
  console.log(errors.length ? ts.formatDiagnostics(errors, host) : `${name} is as expected.`);
  if (errors.length) process.exitCode = 1;
}

for (const name of readdirSync(join(FIXTURES, 'messages'))) {
  const wrong = wrongMessages(join(FIXTURES, 'messages', name), options);
  console.log(wrong.join('\n') || `messages/${name} is as expected.`);
  if (wrong.length) process.exitCode = 1;
}
