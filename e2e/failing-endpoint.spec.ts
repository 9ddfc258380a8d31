import { drawUntil, pauseClock } from './support/clock';
import type { FlagEndpoint } from './support/flag-endpoint';
import { HEADLINES, flagError, flagStatus, headline } from './support/shop';
import { builtFile, expect, test } from './support/test';

test.describe('a slow endpoint', () => {
  // The page's clock stands still, so the deadline passes only when a test says so.
  test.beforeEach(async ({ page, site }) => {
    site.flags.hang();
    await pauseClock(page);
  });

  test('shows the loading template, then the answer', async ({ page, site }) => {
    await page.goto('/');
    await drawUntil(page, async () => {
      expect(await page.getByRole('progressbar').count()).toBe(1);
    });
    await expect(headline(page)).toHaveCount(0);

    site.flags.serve({ sale: true });
    await page.clock.resume();
    await expect(headline(page)).toHaveText(HEADLINES.sale);
    await expect(page.getByRole('progressbar')).toHaveCount(0);
  });

  test('keeps a deep link waiting, then admits it', async ({ page, site }) => {
    await page.goto('/workshops');
    await expect.poll(() => site.flags.requests.length).toBe(1);
    await page.clock.runFor(1000);
    await expect(flagStatus(page)).toHaveText('loading');
    await expect(headline(page)).toHaveCount(0);

    const answered = page.waitForEvent('requestfinished', (request) =>
      request.url().includes('flags.json'),
    );
    site.flags.serve({ workshops: true });
    await answered;
    await page.clock.resume();
    await expect(headline(page)).toHaveText(HEADLINES.workshops);
  });
});

test('past the timeout the defaults apply, and a late answer still lands', async ({
  page,
  site,
}) => {
  site.flags.hang();
  await page.goto('/checkout');
  await expect(headline(page)).toHaveText(HEADLINES.checkout);
  await expect(flagStatus(page)).toHaveText('fallback');

  site.flags.serve({ workshops: true });
  await expect(flagStatus(page)).toHaveText('ready');
  await expect(page.getByRole('link', { name: 'Workshops' })).toBeVisible();
});

const FAILURES: Record<string, { fail: (flags: FlagEndpoint) => void; cause: RegExp }> = {
  'a dropped connection': {
    fail: (flags) => flags.dropConnections(),
    cause: /network|reach|fetch/i,
  },
  'a 404': { fail: (flags) => flags.reply({ status: 404 }), cause: /404/ },
  'a 500': {
    fail: (flags) => flags.reply({ status: 500, body: { workshops: true } }),
    cause: /500/,
  },
  'an empty body': { fail: (flags) => flags.reply({ body: '' }), cause: /empty/i },
  'index.html in place of the flag file': {
    fail: (flags) =>
      flags.reply({ body: builtFile('index.html'), headers: { 'Content-Type': 'text/html' } }),
    cause: /HTML/i,
  },
};

for (const [failure, { fail, cause }] of Object.entries(FAILURES)) {
  test(`with ${failure} the shop starts on its defaults and says why`, async ({ page, site }) => {
    fail(site.flags);
    await page.goto('/workshops');
    await expect(headline(page)).toHaveText(HEADLINES.unavailable);
    await expect(flagStatus(page)).toHaveText('fallback');
    await expect(flagError(page)).toContainText('flags.json');
    await expect(flagError(page)).toContainText(cause);

    await page.getByRole('link', { name: 'Basket' }).click();
    await expect(headline(page)).toHaveText(HEADLINES.checkout);
  });
}

test('the last good flags hold through an outage, and polling recovers', async ({ page, site }) => {
  site.flags.serve({ sale: true });
  await page.goto('/');
  await expect(flagStatus(page)).toHaveText('ready');

  site.flags.dropConnections();
  await expect(flagStatus(page)).toHaveText('stale');
  await expect(headline(page)).toHaveText(HEADLINES.sale);

  site.flags.serve({ sale: false });
  await expect(headline(page)).toHaveText(HEADLINES.everyday);
  await expect(flagError(page)).toHaveCount(0);
});
