import type { Page } from '@playwright/test';
import { drawUntil, pauseClock } from './support/clock';
import { HEADLINES, STRICT_POLICY, flagReason, flagStatus, headline, shopAs } from './support/shop';
import { builtFile, expect, test } from './support/test';
import { watchTraffic } from './support/traffic';

test.beforeEach(({ site }) => void site.headers.set('Content-Security-Policy', STRICT_POLICY));

const ratings = (page: Page) => page.getByRole('img', { name: /^Rated/ });
const workshopsLink = (page: Page) => page.getByRole('link', { name: 'Workshops' });

test('switching user changes the rollout, the variant and the segment with no new request', async ({
  page,
  site,
}) => {
  await page.addInitScript(watchTraffic);
  site.flags.serve(builtFile('flags.json'));
  await page.goto('/');
  await expect(flagStatus(page)).toHaveText('ready');
  await expect(headline(page)).toHaveCount(1);

  for (const [user, stars, button, workshops] of [
    ['u-17', 6, 'Add', 1],
    ['u-42', 0, 'Adopt me', 0],
    ['u-58', 6, 'Adopt me', 0],
    ['Signed out', 0, 'Add', 0],
  ] as const) {
    await shopAs(page, user);
    await expect(ratings(page), user).toHaveCount(stars);
    await expect(page.getByRole('button', { name: /Aloe$/ }), user).toHaveText(button);
    await expect(workshopsLink(page), user).toHaveCount(workshops);
    await expect(flagReason(page, 'ratings')).toHaveText(stars ? 'SPLIT · rule 1' : 'DEFAULT');
  }
  expect(await page.evaluate(() => window.traffic.requests.length)).toBe(1);
});

test('an expression decides a page, which a user who fails it has to leave', async ({
  page,
  site,
}) => {
  const when = "user.country.toLowerCase() === 'fr' && user.orders < 5";
  site.flags.serve({ flags: { workshops: { rules: [{ users: ['u-1'] }, { when }] } } });
  await page.goto('/');
  await expect(flagReason(page, 'workshops')).toHaveText('DEFAULT');

  await shopAs(page, 'u-42');
  await workshopsLink(page).click();
  await expect(headline(page)).toHaveText(HEADLINES.workshops);
  await expect(flagReason(page, 'workshops')).toHaveText('TARGETING_MATCH · rule 2');

  await shopAs(page, 'u-17');
  await expect(headline(page)).toHaveText(HEADLINES.unavailable);
});

test('the panel follows a reason that changes while every value stays', async ({ page, site }) => {
  site.flags.serve({ flags: { sale: { rules: [{ users: ['u-17'] }], default: true } } });
  await page.goto('/');
  await expect(flagReason(page, 'sale')).toHaveText('DEFAULT');
  await shopAs(page, 'u-17');
  await expect(flagReason(page, 'sale')).toHaveText('TARGETING_MATCH · rule 1');
});

test('the open page switches by itself at both edges of a time window', async ({ page, site }) => {
  const [from, until] = ['2030-05-01T09:00:00Z', '2030-07-01T09:00:00Z'];
  await pauseClock(page, Date.parse(from) - 3_600_000);
  site.flags.serve({ flags: { sale: { rules: [{ from, until }] } } });
  await page.goto('/');
  await drawUntil(flagStatus(page), 'ready');
  await drawUntil(headline(page), HEADLINES.everyday);
  // With the endpoint down and the status settled, no poll can be what updates the page.
  site.flags.dropConnections();
  await page.clock.runFor(1000);
  await drawUntil(flagStatus(page), 'stale');
  site.flags.hang();

  for (const [edge, before, after] of [
    [from, HEADLINES.everyday, HEADLINES.sale],
    [until, HEADLINES.sale, HEADLINES.everyday],
  ]) {
    await page.clock.pauseAt(Date.parse(edge) - 200);
    await page.clock.runFor(100);
    await expect(headline(page)).toHaveText(before);
    await page.clock.runFor(200);
    await expect(headline(page)).toHaveText(after);
  }
});

test('a malformed flag falls to its default and the rest work', async ({ page, site }) => {
  site.flags.serve({
    flags: {
      ratings: { rules: [{ rolout: 5 }] },
      workshops: { rules: [{ when: 'user.orders >' }] },
      sale: { rules: [{ when: 'user.orders > 10' }] },
    },
  });
  await page.goto('/');
  await shopAs(page, 'u-17');
  await expect(headline(page)).toHaveText(HEADLINES.sale);
  await expect(ratings(page)).toHaveCount(0);
  await expect(workshopsLink(page)).toHaveCount(0);
  await expect(flagReason(page, 'ratings')).toHaveText('STATIC · from defaults');
});
