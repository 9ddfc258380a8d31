import assert from 'node:assert/strict';
import { copyFileSync, mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { delimiter, dirname, join, posix } from 'node:path';
import { it } from 'node:test';
import { ROOT } from '../package/manifest';
import { attempt } from '../process/run';

const LIB = 'projects/flagline/src/lib';

/** Runs `npm run imports:check` in a checkout that has only these source files. */
async function checkImports(files) {
  const cwd = mkdtempSync(join(tmpdir(), 'flagline-imports-'));
  try {
    for (const name of ['package.json', 'tsconfig.json', '.dependency-cruiser.js'])
      copyFileSync(join(ROOT, name), join(cwd, name));
    for (const name of ['projects', 'scripts', 'bench', 'e2e', 'src']) mkdirSync(join(cwd, name));
    for (const [path, code] of Object.entries<string>(files)) {
      mkdirSync(dirname(join(cwd, path)), { recursive: true });
      writeFileSync(join(cwd, path), code);
    }
    const env = { PATH: [join(ROOT, 'node_modules/.bin'), process.env['PATH']].join(delimiter) };
    return await attempt({ cwd, env }, 'npm', 'run', 'imports:check');
  } finally {
    rmSync(cwd, { recursive: true });
  }
}

/** Files in which the first of each pair imports a type from the second. */
function importing(pairs) {
  const files = Object.fromEntries(pairs.flat().map((path) => [path, 'export type A = 1;\n']));
  for (const [from, to] of pairs) {
    const path = posix.relative(posix.dirname(from), to).replace(/\.ts$/, '');
    files[from] += `import type {} from './${path}';\n`;
  }
  return files;
}

const inLib = (pairs) => pairs.map((pair) => pair.map((path) => `${LIB}/${path}`));

async function assertRefused(files, rule, pairs) {
  const { succeeded, output } = await checkImports(files);
  assert.equal(succeeded, false, output);
  for (const [from, to] of pairs)
    assert.ok(
      output.replace(/\s+/g, ' ').includes(`${rule}: ${from} → ${to}`),
      `${from}\n${output}`,
    );
}

it('refuses a circle', async () => {
  const files = {
    'src/a.ts': `import { b } from './b'; export const a = () => b;`,
    'src/b.ts': `import { a } from './a'; export const b = () => a;`,
  };
  await assertRefused(files, 'no-circle', [['src/a.ts', 'src/b.ts']]);
});

it('refuses a circle of types alone, however they are imported', async () => {
  const files = {
    'scripts/a.ts': `import type { B } from './b'; export type A = B[];`,
    'scripts/b.ts': `import { C } from './c'; export type B = C[];`,
    'scripts/c.ts': `export type C = { a: import('./a').A };`,
  };
  await assertRefused(files, 'no-circle', [['scripts/a.ts', 'scripts/b.ts']]);
});

it('refuses an import from the layer above, at each layer of the library', async () => {
  const pairs = inLib([
    ['provide.ts', 'features/cache.ts'],
    ['sources/http.ts', 'feature-flag.service.ts'],
    ['state/store.ts', 'handover/page.ts'],
    ['platform/clock.ts', 'state/snapshot.ts'],
    ['options.ts', 'routing/guard.ts'],
  ]);
  await assertRefused(importing(pairs), 'no-upward-import', pairs);
});

it('refuses an import from a project above, by its import path too', async () => {
  const [from, to] = ['projects/flag-file/src/disk.ts', 'projects/server/src/public-api.ts'];
  const files = { [from]: `import 'ngx-flagline/server';`, [to]: 'export {};' };
  await assertRefused(files, 'no-upward-import', [[from, to]]);
});

it('refuses a folder of the library that is in no layer', async () => {
  const pairs = inLib([['provide.ts', 'unlisted/part.ts']]);
  await assertRefused(importing(pairs), 'no-folder-outside-layers', pairs);
});

it('allows imports within a layer and downwards, and any from a spec', async () => {
  const pairs = inLib([
    ['routing/guard.ts', 'features/cache.ts'],
    ['features/cache.ts', 'provide.ts'],
    ['provide.ts', 'feature-flag.service.ts'],
    ['feature-flag.service.ts', 'reading/reads.ts'],
    ['reading/reads.ts', 'state/store.ts'],
    ['state/store.ts', 'options.ts'],
    ['options.ts', 'platform/clock.ts'],
    ['state/store.spec.ts', 'provide.ts'],
  ]);
  const { succeeded, output } = await checkImports(importing(pairs));
  assert.ok(succeeded, output);
  assert.match(output, /8 dependencies cruised/);
});
