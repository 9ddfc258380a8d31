import { ERRORS_FOUND } from '../exit-status';
import { loadFile } from '../load-file';
import { FileOptions } from '../options';
import { chooseOutcome, objections } from './choose-outcome';
import { leftoversOf } from './leftovers';
import { deprecation } from './output/deprecation';
import { tidy } from './output/prettier';
import { printOutcome } from './output/report';
import { writeAll } from './output/write-all';
import { openWorkspace } from './project/workspace';
import { rewrite } from './rewrite';

export interface RemoveOptions extends FileOptions {
  readonly flags: string;
  readonly as: string;
  readonly dryRun?: boolean;
  readonly force?: boolean;
  readonly types?: string;
}

export async function remove(
  key: string,
  folders: readonly string[],
  options: RemoveOptions,
): Promise<void> {
  const file = await loadFile(options.flags, options);
  const outcome = chooseOutcome(file, key, options.as);
  const causes = options.force ? [] : objections(file, outcome);
  if (causes.length) {
    throw new Error(
      `${file.path}: nothing was changed, because ${causes.join(', and ')}. Change the flag file first, or add --force.`,
    );
  }

  const workspace = await openWorkspace(folders, outcome);
  const { files } = workspace;
  let project = rewrite(workspace);
  if (await tidy(files)) project = workspace.open();
  const marking = await deprecation(file, key, options.types);
  const left = [...leftoversOf(workspace, project), ...marking.left];
  const code = files.changedPaths.map((path) => ({
    path,
    before: files.original(path),
    after: files.current(path),
  }));
  code.push(...marking.types);
  if (!options.dryRun) await writeAll(code, marking.rewritten);
  printOutcome(key, code.concat(marking.rewritten ?? []), left, options);
  if (left.length) process.exitCode = ERRORS_FOUND;
}
