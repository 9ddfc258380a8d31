import { join } from 'node:path';
import { run } from '../process/run';
import { readManifest, ROOT } from './manifest';

/** Builds and packs the library into `folder`, as a release would. Returns the tarball's path. */
export async function pack(folder: string): Promise<string> {
  await run({ cwd: ROOT }, 'npm', 'pack', '--pack-destination', folder);
  const { name, version } = readManifest();
  return join(folder, `${name}-${version}.tgz`);
}
