import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join, relative } from 'node:path';
import ts from 'typescript';
import { type Manifest, ROOT } from '../package/manifest';

export const OPTIONS: ts.CompilerOptions = {
  strict: true,
  target: ts.ScriptTarget.ES2022,
  module: ts.ModuleKind.Preserve,
  moduleResolution: ts.ModuleResolutionKind.Bundler,
  types: ['node'],
  typeRoots: [join(ROOT, 'node_modules/@types')],
};

/** The declaration file of each entry point of the package in `folder`, by its key in `exports`. */
export function entryFiles(folder: string): Map<string, string> {
  return new Map(
    Object.entries(manifestIn(folder).exports).flatMap(([subpath, target]) =>
      typeof target === 'object' && target.types ? [[subpath, join(folder, target.types)]] : [],
    ),
  );
}

/** Whether a file is the package's, and not a library's. */
export function isOwn(fileName: string): boolean {
  return !fileName.includes('/node_modules/');
}

/** Copies the declarations of the package in `from` to `to`, as a package of types alone. */
export function recordDeclarations(from: string, to: string): void {
  const entries = entryFiles(from);
  const pathOf = (file: string): string => `./${relative(from, file).replace(/^dist\b/, 'types')}`;
  const write = (path: string, text: string): void => {
    mkdirSync(dirname(join(to, path)), { recursive: true });
    writeFileSync(join(to, path), text);
  };

  const printer = ts.createPrinter({ removeComments: true, newLine: ts.NewLineKind.LineFeed });
  for (const file of ts.createProgram([...entries.values()], OPTIONS).getSourceFiles()) {
    if (isOwn(file.fileName)) write(pathOf(file.fileName), printer.printFile(file));
  }
  const exports = Object.fromEntries(
    [...entries].map(([subpath, file]) => [subpath, { types: pathOf(file) }]),
  );
  // No version: the compiler takes two packages of one name and version to be the same files.
  const manifest = { name: manifestIn(from).name, private: true, exports };
  write('package.json', `${JSON.stringify(manifest, null, 2)}\n`);
}

function manifestIn(folder: string): Manifest {
  return JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'));
}
