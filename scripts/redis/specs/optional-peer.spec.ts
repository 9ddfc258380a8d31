import { build } from 'esbuild';
import { doesNotMatch, match } from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { it } from 'node:test';
import { ROOT } from '../../package/manifest';
import { startRedis } from '../spec-support/redis-server';

it('stays out of a bundle, and says what to install when it is missing', async (t) => {
  const { url } = await startRedis(t);
  const folder = mkdtempSync(join(tmpdir(), 'flagline-bundle-'));
  t.after(() => rmSync(folder, { recursive: true }));
  const outfile = join(folder, 'app.mjs');
  const { metafile } = await build({
    stdin: {
      resolveDir: ROOT,
      contents: `import { redisStore } from './dist/server/index.js';
        redisStore(process.argv[2]).load().catch((error) => console.log(error.message));`,
    },
    banner: {
      js: "import { createRequire as r_ } from 'node:module'; const require = r_(import.meta.url);",
    },
    bundle: true,
    minify: true,
    metafile: true,
    platform: 'node',
    format: 'esm',
    mainFields: ['module', 'main'],
    outfile,
  });
  doesNotMatch(Object.keys(metafile.inputs).join(), /node_modules\/@?redis/);
  match(String(execFileSync(process.execPath, [outfile, url])), /npm install redis/);
});

it('is not needed to type-check an app', () => {
  doesNotMatch(readFileSync(join(ROOT, 'dist/server/index.d.ts'), 'utf8'), /['"]@?redis['"/]/);
});
