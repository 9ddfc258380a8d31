import { pauseClock } from './support/clock';
import { fixtureApp } from './support/fixture-app';
import { headline } from './support/shop';
import { expect, test } from './support/test';

// The demo does not block, so the default has a small app of its own.
test.use({ siteFolder: fixtureApp('blocking-app') });

test('by default the app starts only once its flags are in', async ({ page, site }) => {
  await pauseClock(page);
  site.flags.hang();
  await page.goto('/');
  await expect.poll(() => site.flags.requests.length).toBe(1);
  await page.clock.runFor(2000);
  await expect(headline(page)).toHaveCount(0);

  site.flags.serve({ sale: true });
  await expect(headline(page)).toHaveText('Sale at start: true');
});
