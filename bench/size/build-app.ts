import { mkdir, readFile, writeFile } from 'node:fs/promises';
import { join, relative, resolve } from 'node:path';
import { gzipSync } from 'node:zlib';
import { ROOT } from '../../scripts/package/manifest';
import { run } from '../../scripts/process/run';

const WORKSPACE = import.meta.dirname;

export interface Bundle {
  readonly code: string;
  readonly sourceMap: string;
}

/** A production build of an app made of `sources`, paths from this folder. */
export async function buildApp(...sources: string[]): Promise<Bundle> {
  const folder = join(ROOT, 'tmp/size', sources.join().replace(/\W+/g, '-'));
  const [main, tsconfig] = [join(folder, 'main.ts'), join(folder, 'tsconfig.json')];
  // A bare import would be dropped, since package.json says that no file has side effects.
  const imports = sources.map(
    (source, index) =>
      `export * as part${index} from ${JSON.stringify(resolve(WORKSPACE, source).replace(/\.ts$/, ''))};`,
  );
  await mkdir(folder, { recursive: true });
  await writeFile(main, imports.join('\n'));
  await writeFile(
    tsconfig,
    JSON.stringify({
      extends: join(WORKSPACE, '../tsconfig.json'),
      compilerOptions: { noEmit: false, types: [] },
      files: [main],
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
    relative(WORKSPACE, main),
    '--ts-config',
    relative(WORKSPACE, tsconfig),
    '--output-path',
    join(folder, 'out'),
  );
  const script = join(folder, 'out/browser/main.js');
  return {
    code: await readFile(script, 'utf8'),
    sourceMap: await readFile(`${script}.map`, 'utf8'),
  };
}

export function gzippedBytes(code: string): number {
  return gzipSync(code, { level: 9 }).length;
}
