import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { ROOT } from '../package/manifest';
import { run } from '../process/run';

/**
 * Commits the working tree to a new repository under `parent`, and returns its URL for npm.
 * The checkout's own URL would miss uncommitted changes, which the tarball has.
 */
export async function gitUrl(parent: string): Promise<string> {
  const repository = join(parent, 'flagline.git');
  await run({ cwd: parent }, 'git', 'init', '--bare', repository);
  const shell = { cwd: ROOT, env: { GIT_DIR: repository, GIT_WORK_TREE: ROOT } };
  const identity = ['-c', 'user.name=test', '-c', 'user.email=test@example.com'];
  await run(shell, 'git', 'add', '--all');
  await run(shell, 'git', ...identity, 'commit', '--no-gpg-sign', '--message', 'Snapshot');
  return `git+${pathToFileURL(repository)}`;
}
