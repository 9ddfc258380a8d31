import { readFile, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import type { App } from './new-app';

export interface Edit {
  /** Lines to put at the top of the file. */
  readonly imports?: readonly string[];
  /** Each key is text that must be in the file. Its value replaces the first, `$&` being the key. */
  readonly replace: Readonly<Record<string, string>>;
}

/** Angular 19's names for the files that later versions renamed. */
const NAMES_IN_19: Readonly<Record<string, string>> = {
  'app.ts': 'app.component.ts',
  'app.html': 'app.component.html',
  'app.spec.ts': 'app.component.spec.ts',
  'app-module.ts': 'app.module.ts',
  'app-routing-module.ts': 'app-routing.module.ts',
};

/** The path of a file in the app's src/app, given its name in today's Angular. */
export function sourcePath({ cwd, root, kind }: App, file: string): string {
  return join(cwd, root, 'src/app', (kind.angular === 19 && NAMES_IN_19[file]) || file);
}

/** Edits a file in the app's src/app. Returns a function that undoes the edit. */
export async function editSource(
  app: App,
  file: string,
  { imports = [], replace }: Edit,
): Promise<() => Promise<void>> {
  const path = sourcePath(app, file);
  const original = await readFile(path, 'utf8');
  let text = original;
  for (const [from, to] of Object.entries(replace)) {
    if (!text.includes(from)) {
      throw new Error(
        `${path} has no "${from}". Update this edit to what the generator now writes.`,
      );
    }
    text = text.replace(from, to);
  }
  await writeFile(path, [...imports, text].join('\n'));
  return () => writeFile(path, original);
}
