import type ts from 'typescript';
import { Progress } from '../progress';
import { loadTypeScript, TypeScript } from './compilers';
import { importResolver } from './imports';
import { createProgram } from './program';
import { reachedFiles } from './reached-files';
import { findSourceFiles, readSource } from './source-files';

export interface OpenProject {
  readonly ts: TypeScript;
  readonly program: ts.Program;
  /** The code under the folders, and the code that it imports from the rest of the workspace. */
  readonly sources: readonly ts.SourceFile[];
}

/** Finds and parses the code of some folders. A file that cannot be read is reported and passed over. */
export function openProject(
  folders: readonly string[],
  onUnreadable: (path: string, error: Error) => void,
): OpenProject {
  const files = [...new Set(folders.flatMap((folder) => codeIn(folder, onUnreadable)))];
  const ts = loadTypeScript(folders[0]);
  const resolveImport = importResolver(ts, folders);
  const progress = new Progress(files.length);
  let read = 0;
  try {
    const program = createProgram(ts, files, resolveImport, (path, parse) => {
      progress.show('Reading files', ++read, files.length);
      try {
        return parse(readSource(path));
      } catch (error) {
        return void onUnreadable(path, error as Error);
      }
    });
    return { ts, program, sources: reachedFiles(ts, program, files, resolveImport) };
  } finally {
    progress.clear();
  }
}

export function codeIn(
  folder: string,
  onUnreadable: (path: string, error: Error) => void,
): string[] {
  const files = findSourceFiles(folder, onUnreadable);
  if (files.length) return files;
  throw new Error(
    `${folder}: it has no TypeScript or JavaScript files. Name the folder that holds the code.`,
  );
}
