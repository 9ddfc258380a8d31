import { existsSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { printable } from '../output/terminal';
import { loadTypeScript, TypeScript } from '../scan/project/compilers';
import { readTsconfig } from '../scan/project/tsconfig';
import { pathFrom } from '../workspace/folders';
import { Destination, servedDeclarations } from './destinations';

export function warnIfServed(destination: Destination): void {
  for (const path of servedDeclarations(destination))
    warn(`${path} is in a folder that the app serves. Delete it: ${destination.out} replaces it.`);
}

/** A declaration that the compiler never sees checks nothing, and nothing else would say so. */
export function warnIfNotCompiled({ app, out }: Destination): void {
  if (!app) return;
  const tsconfig = join(app.root, 'tsconfig.app.json');
  const ts = existsSync(tsconfig) ? installedTypeScript(app.root) : undefined;
  const files = ts && readTsconfig(ts, tsconfig, ts.sys.readDirectory)?.fileNames;
  if (!files || files.some((file) => resolve(file) === resolve(out))) return;
  warn(
    `${pathFrom('.', tsconfig)} leaves out the declaration, so keys are not checked. Add "${pathFrom(app.root, out)}" to its "files".`,
  );
}

function installedTypeScript(folder: string): TypeScript | undefined {
  try {
    return loadTypeScript(folder);
  } catch {
    return undefined;
  }
}

function warn(message: string): void {
  console.error(printable(`warning: ${message}`));
}
