import type ts from 'typescript';
import { TypeScript } from './compilers';
import { ResolveImport } from './imports';
import { libraryFile, libraryText } from './library';

/** The files and what they import, parsed and bound. No type is ever checked. */
export function createProgram(
  ts: TypeScript,
  files: readonly string[],
  resolveImport: ResolveImport,
  load: (path: string, parse: (text: string) => ts.SourceFile) => ts.SourceFile | undefined,
): ts.Program {
  const options: ts.CompilerOptions = {
    target: ts.ScriptTarget.Latest,
    module: ts.ModuleKind.Preserve,
    moduleResolution: ts.ModuleResolutionKind.Bundler,
    experimentalDecorators: true,
    allowJs: true,
    noEmit: true,
    noLib: true,
    types: [],
  };
  const host: ts.CompilerHost = {
    ...ts.createCompilerHost(options),
    jsDocParsingMode: ts.JSDocParsingMode.ParseNone,
    getSourceFile(path, parsing) {
      const parse = (text: string): ts.SourceFile => ts.createSourceFile(path, text, parsing);
      const known = libraryText(path);
      return known ? parse(known) : load(path, parse);
    },
    resolveModuleNameLiterals: (names, importer) =>
      names.map(({ text }) => ({ resolvedModule: resolveImport(text, importer) })),
  };
  // A handler's `req` is a request even where nothing imports its type.
  return ts.createProgram([...files, libraryFile('express')!], options, host);
}
