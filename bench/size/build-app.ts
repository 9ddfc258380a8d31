import { mkdir, readFile, writeFile } from 'node:fs/promises';
import { join, relative, resolve } from 'node:path';
import { gzipSync } from 'node:zlib';
import { ROOT } from '../../scripts/package/manifest';
import { run } from '../../scripts/process/run';

const WORKSPACE = import.meta.dirname;

/** The JavaScript of a production build of `entry`, a path from this folder. */
export async function buildApp(entry: string): Promise<string> {
  const folder = join(ROOT, 'tmp/size', entry.replace(/\W+/g, '-'));
  const tsconfig = join(folder, 'tsconfig.json');
  await mkdir(folder, { recursive: true });
  await writeFile(
    tsconfig,
    JSON.stringify({
      extends: join(WORKSPACE, 'tsconfig.json'),
      files: [resolve(WORKSPACE, entry)],
      include: [],
    }),
  );
  const ng = join(ROOT, 'node_modules/@angular/cli/bin/ng.js');
  await run(
    { cwd: WORKSPACE },
    process.execPath,
    ng,
    'build',
    '--browser',
    entry,
    '--ts-config',
    relative(WORKSPACE, tsconfig),
    '--output-path',
    join(folder, 'out'),
  );
  return readFile(join(folder, 'out/browser/main.js'), 'utf8');
}

export function gzippedBytes(code: string): number {
  return gzipSync(code, { level: 9 }).length;
}
