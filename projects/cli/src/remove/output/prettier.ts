import { diffLines } from 'diff';
import { existsSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import type * as Prettier from 'prettier';
import { Files } from '../project/files';
import { Edit, Edits } from '../text/edits';

/**
 * Formats each changed file with the project's Prettier, if Prettier had nothing to change in it
 * before. So text that the removal did not touch keeps its bytes. Gives true if any file changed.
 */
export async function tidy(files: Files): Promise<boolean> {
  const edits = new Edits();
  for (const fileName of files.changedPaths) {
    const format = await formatterFor(fileName).catch(() => undefined);
    const [original, text] = [files.original(fileName), files.current(fileName)];
    if (!format || (await format(original)) !== original) continue;
    edits.change({ fileName, text }, ...lineEdits(text, (await format(text)) ?? text));
  }
  files.apply(edits);
  return edits.byFile.size > 0;
}

type Format = (text: string) => Promise<string | undefined>;

async function formatterFor(filepath: string): Promise<Format | undefined> {
  const prettier: typeof Prettier = createRequire(filepath)('prettier');
  const ignorePath = nearestFile(dirname(filepath), '.prettierignore');
  if ((await prettier.getFileInfo(filepath, { ignorePath })).ignored) return undefined;
  const options = await prettier.resolveConfig(filepath, { editorconfig: true });
  // Without its settings Prettier takes only `*.component.html` for a template.
  const parser = filepath.endsWith('.html') ? { parser: 'angular' } : {};
  return async (text) => {
    try {
      return await prettier.format(text, { ...parser, ...options, filepath });
    } catch {
      // An older Prettier may not know the project's syntax.
      return undefined;
    }
  };
}

function nearestFile(folder: string, name: string): string | undefined {
  if (existsSync(join(folder, name))) return join(folder, name);
  return dirname(folder) === folder ? undefined : nearestFile(dirname(folder), name);
}

/** Edits of single lines, so that the places that were noted in between can be followed. */
function lineEdits(before: string, after: string): Edit[] {
  const edits: Edit[] = [];
  let start = 0;
  for (const { value, added, removed } of diffLines(before, after)) {
    const last = edits.at(-1);
    if (added && last?.end === start) edits[edits.length - 1] = { ...last, text: value };
    else if (added) edits.push({ start, end: start, text: value });
    else if (removed) edits.push({ start, end: start + value.length, text: '' });
    if (!added) start += value.length;
  }
  return edits;
}
