import { NgtscProgram } from '@angular/compiler-cli';
import { readFileSync } from 'node:fs';
import ts from 'typescript';

const MARK = /(?:\/\/|<!--) => (.*?)(?: -->)?$/;

/**
 * Compiles a file with Angular's compiler. A line marked `=> text` must have an error that says
 * that text, and no other line may have one. Gives what is otherwise.
 */
export function wrongMessages(path: string, options: ts.CompilerOptions): string[] {
  const settings = { ...options, strictTemplates: true };
  const program = new NgtscProgram([path], settings, ts.createCompilerHost(settings));
  const source = program.getTsProgram().getSourceFile(path)!;
  const errors = [
    ...program.getTsSemanticDiagnostics(source),
    ...program.getNgSemanticDiagnostics(path),
  ].map(({ start = 0, messageText }) => ({
    line: source.getLineAndCharacterOfPosition(start).line,
    message: ts.flattenDiagnosticMessageText(messageText, ' '),
  }));
  return readFileSync(path, 'utf8')
    .split('\n')
    .flatMap((text, line) => {
      const wanted = MARK.exec(text)?.[1];
      const found = errors.filter((error) => error.line === line).map(({ message }) => message);
      const isRight = wanted ? found.some((message) => message.includes(wanted)) : !found.length;
      const expected = wanted ? `an error with "${wanted}"` : 'no error';
      return isRight
        ? []
        : `${path}:${line + 1}: expected ${expected}, got: ${found.join() || 'none'}`;
    });
}
