import { join } from 'node:path';
import { run } from '../process/run';
import { readManifest, ROOT } from './manifest';

/**
 * Builds and packs the library into `folder`, as a release would. Returns the tarball's path.
 * With SKIP_BUILD=1 it packs the last build.
 */
export async function pack(folder: string): Promise<string> {
  const skip = process.env['SKIP_BUILD'] ? ['--ignore-scripts'] : [];
  await run({ cwd: ROOT }, 'npm', 'pack', ...skip, '--pack-destination', folder);
  const { name, version } = readManifest();
  return join(folder, `${name}-${version}.tgz`);
}
