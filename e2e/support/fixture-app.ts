import type { TestInfo } from '@playwright/test';
import { build } from 'esbuild';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT } from '../../scripts/package/manifest';

/** A `siteFolder` that holds a development build of one of the apps in e2e/fixtures. */
export function fixtureApp(name: string) {
  // Playwright wants a fixture's first parameter to be a pattern.
  // eslint-disable-next-line no-empty-pattern
  return async ({}, use: (folder: string) => Promise<void>, testInfo: TestInfo) => {
    const outdir = testInfo.outputPath('app');
    const main = join(ROOT, 'e2e/fixtures', name, 'main.ts');
    await build({ entryPoints: [main], bundle: true, splitting: true, format: 'esm', outdir });
    writeFileSync(
      join(outdir, 'index.html'),
      '<!doctype html><app-root></app-root><script type="module" src="main.js"></script>',
    );
    await use(outdir);
  };
}
