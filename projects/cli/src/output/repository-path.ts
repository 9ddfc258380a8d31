import { existsSync, realpathSync } from 'node:fs';
import { join } from 'node:path';
import { foldersUpFrom, isWithin, pathFrom } from '../workspace/folders';

/** GitHub looks for an annotation's file from the repository's root, whatever the working folder. */
export function repositoryPath(file: string): string {
  const named = process.env['GITHUB_WORKSPACE'];
  const workspace = named && existsSync(named) ? realpathSync(named) : undefined;
  // The last is the outermost, since a submodule has a .git too.
  const checkout = foldersUpFrom('.')
    .filter((folder) => existsSync(join(folder, '.git')))
    .filter((folder) => !workspace || isWithin(workspace, folder))
    .at(-1);
  const root = checkout ?? workspace;
  return root && isWithin(root, file) ? pathFrom(root, file) : file;
}
