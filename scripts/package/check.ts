import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { attempt, run } from '../process/run';
import { contentProblems } from './contents';
import { entryPoints, ROOT } from './manifest';
import { pack } from './pack';

const folder = await mkdtemp(join(tmpdir(), 'flagline-package-'));
try {
  const tarball = await pack(folder);
  await run({ cwd: folder }, 'tar', '-xzf', tarball);
  const problems = contentProblems(join(folder, 'package'));
  const subpaths = entryPoints().map(({ subpath }) => subpath);
  // The package is ESM only, as Angular is. Jest's CommonJS mode still finds its types by node10.
  const allowed = ['--ignore-rules', 'cjs-resolves-to-esm'];
  const attw = [...allowed, '--format', 'ascii', '--entrypoints', ...subpaths];
  const outcomes = {
    contents: { succeeded: problems.length === 0, output: problems.join('\n') },
    publint: await attempt({ cwd: ROOT }, 'publint', 'run', tarball, '--strict'),
    attw: await attempt({ cwd: ROOT }, 'attw', tarball, ...attw),
  };
  for (const [name, { succeeded, output }] of Object.entries(outcomes)) {
    console.log(succeeded ? `${name}: passed` : `${name}: FAILED\n${output}`);
    if (!succeeded) process.exitCode = 1;
  }
} finally {
  await rm(folder, { recursive: true });
}
