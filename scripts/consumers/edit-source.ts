import { readFile, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import type { App } from './new-app';

export interface Edit {
  /** Lines to put at the top of the file. */
  readonly imports?: readonly string[];
  /** Each key is text that must be in the file. Its value replaces the first, `$&` being the key. */
  readonly replace: Readonly<Record<string, string>>;
}

/** Edits a file in the app's src/app. Returns a function that undoes the edit. */
export async function editSource(
  app: App,
  file: string,
  { imports = [], replace }: Edit,
): Promise<() => Promise<void>> {
  const path = join(app.cwd, 'src/app', file);
  const original = await readFile(path, 'utf8');
  let text = original;
  for (const [from, to] of Object.entries(replace)) {
    if (!text.includes(from)) {
      throw new Error(`${path} has no "${from}". Update this edit to what "ng new" now writes.`);
    }
    text = text.replace(from, to);
  }
  await writeFile(path, [...imports, text].join('\n'));
  return () => writeFile(path, original);
}
