import { endNextWait, endWaits } from './support/clock';
import type { FlagEndpoint } from './support/flag-endpoint';
import { DEADLINE, HEADLINES, flagError, flagStatus, headline, nextPoll } from './support/shop';
import { builtFile, expect, test } from './support/test';

test.describe('a slow endpoint', () => {
  test.beforeEach(({ site }) => site.flags.hang());

  test('shows the loading template, then the answer', async ({ page, site }) => {
    await page.goto('/');
    await expect(page.getByRole('progressbar')).toHaveCount(1);
    await expect(headline(page)).toHaveCount(0);

    site.flags.serve({ sale: true });
    await expect(headline(page)).toHaveText(HEADLINES.sale);
    await expect(page.getByRole('progressbar')).toHaveCount(0);
  });

  test('keeps a deep link waiting, then admits it', async ({ page, site }) => {
    await page.goto('/workshops');
    await expect.poll(() => site.flags.requests.length).toBe(1);
    await endWaits(page, DEADLINE - 1);
    await expect(flagStatus(page)).toHaveText('loading');
    await expect(headline(page)).toHaveCount(0);

    site.flags.serve({ workshops: true });
    await expect(headline(page)).toHaveText(HEADLINES.workshops);
  });
});

test('past the timeout the defaults apply, and a late answer still lands', async ({
  page,
  site,
}) => {
  site.flags.hang();
  await page.goto('/checkout');
  await expect(flagStatus(page)).toHaveText('loading');
  await endNextWait(page, DEADLINE);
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
  await nextPoll(page);
  await expect(flagStatus(page)).toHaveText('stale');
  await expect(headline(page)).toHaveText(HEADLINES.sale);

  site.flags.serve({ sale: false });
  await nextPoll(page);
  await expect(headline(page)).toHaveText(HEADLINES.everyday);
  await expect(flagError(page)).toHaveCount(0);
});
