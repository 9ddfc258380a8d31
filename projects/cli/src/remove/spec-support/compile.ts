import { resolve } from 'node:path';
import ts from 'typescript';

const ROOT = resolve(__dirname, '../../../../..');

/** Each error of a strict compilation, with the text of its file. Unused code is an error. */
export function compileErrors(paths: readonly string[]) {
  const program = ts.createProgram(paths, {
    strict: true,
    noUnusedLocals: true,
    noUnusedParameters: true,
    skipLibCheck: true,
    types: [],
    target: ts.ScriptTarget.ES2022,
    module: ts.ModuleKind.Preserve,
    paths: {
      rxjs: [`${ROOT}/node_modules/rxjs/dist/types/index.d.ts`],
      '@angular/*': [`${ROOT}/node_modules/@angular/*`],
      'ngx-flagline': [`${process.env['INSTALLED_PACKAGE']}/dist/flagline`],
    },
  });
  return paths
    .flatMap((name) => program.getSemanticDiagnostics(program.getSourceFile(name)))
    .map(({ file, messageText }) => [file?.text, ts.flattenDiagnosticMessageText(messageText, '')]);
}
