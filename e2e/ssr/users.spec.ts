import type { ServerResponse } from 'node:http';
import { expect, offersShown, test, textIn } from './support/test';

const SALE_FOR_ONE = { sale: { rules: [{ users: ['u-17'] }] } };

test("interleaved renders hold only their own user's values, and no rule or server-only flag", async ({
  site,
  shop,
}) => {
  const waiting = new Map<unknown, ServerResponse>();
  site.flags.use(({ headers }, response) => waiting.set(headers['x-user'], response));
  const answer = (user: string) =>
    waiting.get(user)!.end(
      JSON.stringify({
        banner: `For ${user}`,
        sale: { rules: [{ users: ['u-17', 'u-listed'] }] },
        secretKey: { enabled: true, default: 'secret value', serverOnly: true },
        dependent: { enabled: true, requires: ['secretKey'] },
      }),
    );

  const first = shop.render('', { user: 'u-17' });
  await expect.poll(() => waiting.size).toBe(1);
  const second = shop.render('', { user: 'u-42' });
  await expect.poll(() => waiting.size).toBe(2);
  answer('u-42');
  const secondHtml = await (await second).text();
  answer('u-17');
  const firstHtml = await (await first).text();

  expect([textIn(firstHtml, 'offer'), textIn(firstHtml, 'banner')]).toEqual(['Sale', 'For u-17']);
  expect([textIn(secondHtml, 'offer'), textIn(secondHtml, 'banner')]).toEqual([
    'Everyday',
    'For u-42',
  ]);
  expect(firstHtml).toContain('dependent');
  expect(firstHtml).not.toMatch(/u-42|u-listed|secret/);
  expect(secondHtml).not.toMatch(/u-17|u-listed|secret/);
});

test('a server-only flag decides on the server, and is unknown to the browser', async ({
  page,
  site,
  shop,
}) => {
  site.flags.serve({ internalPricing: { enabled: true, serverOnly: true } });
  const html = await shop.visit('');
  expect(textIn(html, 'internal')).toBe('Staff prices');
  expect(html).not.toContain('internalPricing');
  await expect(page.locator('#internal')).toHaveCount(0);
});

test('the raw file stays out of the page when it goes through interceptors', async ({
  page,
  site,
  shop,
}) => {
  const file = JSON.stringify({ sale: { rules: [{ users: ['u-17', 'u-listed'] }] } });
  site.flags.serve(file);
  const html = await shop.visit('plants/ferns/maidenhair', { interceptors: true, user: 'u-17' });
  expect(site.flags.requests.map(({ headers }) => headers['x-intercepted'])).toEqual(['yes']);
  // The transfer cache may encode bytes, so look at its keys and not for the text.
  const state = JSON.parse((await page.locator('#ng-state').textContent())!);
  expect(Object.keys(state).filter((key) => !key.startsWith('__'))).toEqual(['flagline:1']);
  expect(html).not.toContain('u-listed');
  expect(await offersShown(page)).toEqual(['Sale']);
});

test('a browser that knows another user asks for their flags', async ({ page, site, shop }) => {
  site.flags.serve(SALE_FOR_ONE);
  await shop.visit('', { user: 'u-17', browserUser: 'u-42' });
  expect(await offersShown(page)).toEqual(['Sale', 'Everyday']);
  expect(site.flags.requests.map(({ headers }) => headers['x-user'])).toEqual(['u-17', 'u-42']);
});

test("another user gets the defaults, not the server's values, when their request fails", async ({
  page,
  site,
  shop,
}) => {
  site.flags.serve(SALE_FOR_ONE);
  await shop.open('', { user: 'u-17', browserUser: 'u-42' });
  site.flags.reply({ status: 500 });
  await shop.hydrate();
  await expect(page.locator('#status')).toHaveText('fallback');
  await expect(page.locator('#offer')).toHaveText('Everyday');
});

for (const zoneless of [false, true]) {
  test(`the render waits for a user who is set after start-up (zoneless: ${zoneless})`, async ({
    site,
    shop,
  }) => {
    site.flags.use(({ headers }, response) => {
      setTimeout(() => response.end(JSON.stringify({ banner: `For ${headers['x-user']}` })), 200);
    });
    const html = await (await shop.render('sign-in', { user: 'u-42', zoneless })).text();
    expect(textIn(html, 'banner')).toBe('For u-17');
    expect(html).not.toContain('u-42');
  });
}
