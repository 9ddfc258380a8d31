import { build } from 'esbuild';
import { writeFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { headline } from './support/shop';
import { expect, test } from './support/test';

// The demo does not block, so the default has a small app of its own.
test.use({
  // eslint-disable-next-line no-empty-pattern
  siteFolder: async ({}, use, testInfo) => {
    const outdir = testInfo.outputPath('app');
    const main = fileURLToPath(new URL('fixtures/blocking-app/main.ts', import.meta.url));
    await build({ entryPoints: [main], bundle: true, format: 'esm', outdir });
    writeFileSync(
      `${outdir}/index.html`,
      '<!doctype html><app-root></app-root><script type="module" src="main.js"></script>',
    );
    await use(outdir);
  },
});

test('by default the app starts only once its flags are in', async ({ page, site }) => {
  await page.clock.install({ time: 0 });
  await page.clock.pauseAt(60_000);
  site.flags.hang();
  await page.goto('/');
  await expect.poll(() => site.flags.requests.length).toBe(1);
  await page.clock.runFor(2000);
  await expect(headline(page)).toHaveCount(0);

  site.flags.serve({ sale: true });
  await expect(headline(page)).toHaveText('Sale at start: true');
});
