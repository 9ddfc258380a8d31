import { GeneratedState, generatedState, writeAtomically } from 'ngx-flagline/internal/flag-file';
import { existsSync } from 'node:fs';
import { mkdir, readFile, stat } from 'node:fs/promises';
import { dirname } from 'node:path';
import { printable } from './terminal';

/** How the file at `path` stands to `declaration`. Throws if it is not one that was generated. */
export async function stateOf(
  path: string,
  declaration: string,
): Promise<Exclude<GeneratedState, 'foreign'>> {
  const stats = await stat(path).catch(() => undefined);
  if (stats && !stats.isFile())
    throw new Error(`${path}: this is not a file. Name one with --out.`);
  const state = generatedState(stats && (await readFile(path, 'utf8')), declaration);
  if (state !== 'foreign') return state;
  throw new Error(
    `${path}: this command did not generate it, so it is left alone. Delete it, or name another file with --out.`,
  );
}

/** Brings the file up to date. Gives false if it already was, and then its layout is kept. */
export async function writeDeclaration(path: string, declaration: string): Promise<boolean> {
  const isCurrent = (await stateOf(path, declaration)) === 'current';
  warnIfHidden(path);
  if (isCurrent) return false;
  try {
    await mkdir(dirname(path), { recursive: true });
    await writeAtomically(path, declaration);
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    throw new Error(`${path}: it cannot be written (${code}). Name another file with --out.`);
  }
  return true;
}

function warnIfHidden(path: string): void {
  const source = path.replace(/\.d\.ts$/, '.ts');
  if (source === path || !existsSync(source)) return;
  console.error(
    printable(
      `warning: a tsconfig's "include" skips ${path}, because ${source} is beside it. List it under "files", or name another file with --out.`,
    ),
  );
}
