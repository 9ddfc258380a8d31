import { expect, test, textIn } from './support/test';

const setup = { features: ['visitorId'], poll: 100 } as const;

/** A hundred equal variants, so that two ids hardly ever agree by chance. */
function split(prefix: string) {
  const names = Array.from({ length: 100 }, (_, index) => `v${index}`);
  const banner = {
    variants: Object.fromEntries(names.map((name) => [name, `${prefix} ${name}`])),
    default: 'v0',
    rules: [{ split: Object.fromEntries(names.map((name) => [name, 1])) }],
  };
  return { version: 1, flags: { banner } };
}

test('a new visitor has one bucket on both sides, from the first response on', async ({
  page,
  site,
  shop,
}) => {
  site.flags.serve(split('first'));
  const first = textIn(await shop.open('', setup), 'banner')!;
  const cookie = (await page.context().cookies()).find(({ name }) => name === 'flagline_visitor');
  expect(cookie).toMatchObject({
    value: expect.stringMatching(/^[0-9a-f]{32}$/),
    path: '/',
    sameSite: 'Lax',
  });

  // A changed file makes the browser decide for itself.
  site.flags.serve(split('second'));
  await shop.hydrate();
  const second = first.replace('first', 'second');
  await expect(page.locator('#banner')).toHaveText(second);
  expect(textIn(await shop.visit('', setup), 'banner')).toBe(second);
  expect(await page.context().cookies()).toContainEqual(cookie);
});

test('a first visit needs no request from the browser', async ({ site, shop }) => {
  site.flags.serve(split('first'));
  await shop.visit('', { features: ['visitorId'] });
  expect(shop.askers()).toEqual(['server']);
});

test('each new visitor gets an id of their own', async ({ site, shop }) => {
  site.flags.serve({});
  const pages = await Promise.all([shop.render('', setup), shop.render('', setup)]);
  expect(new Set(pages.flatMap(({ headers }) => headers.getSetCookie())).size).toBe(2);
});

test('an id made on a prerendered page is the one that the server uses next', async ({
  page,
  site,
  shop,
}) => {
  site.flags.serve(split('live'));
  await shop.visit('about', setup);
  await expect(page.locator('#banner')).toContainText('live');
  const inBrowser = await page.locator('#banner').textContent();
  expect(textIn(await shop.visit('', setup), 'banner')).toBe(inBrowser);
});
