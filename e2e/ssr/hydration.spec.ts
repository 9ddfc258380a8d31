import { expect, offersShown, test, textIn } from './support/test';

for (const zoneless of [false, true]) {
  test(`hydration keeps the server's node over defaults and cache, with no second request (zoneless: ${zoneless})`, async ({
    page,
    site,
    shop,
  }) => {
    const setup = { zoneless, features: ['cache'] } as const;
    site.flags.serve({ sale: false });
    // A prerendered page asks, which fills the cache.
    await shop.visit('about', setup);
    await expect(page.locator('#offer')).toHaveText('Everyday');
    expect(await page.evaluate(() => localStorage['flagline:cache'])).toContain('"value":false');

    site.flags.serve({ sale: true });
    site.flags.requests.length = 0;
    await shop.visit('', setup);
    await expect(page.locator('#status')).toHaveText('ready');
    expect(await offersShown(page)).toEqual(['Sale']);
    expect(shop.askers()).toEqual(['server']);
  });
}

test('server and browser ask for the same file from a deep link under a base href', async ({
  page,
  site,
  shop,
}) => {
  site.flags.serve({ sale: true });
  await shop.visit('plants/ferns/maidenhair', { user: 'u-17', browserUser: 'u-42' });
  await expect(page.getByRole('heading')).toHaveText('Plant');
  expect(shop.askers()).toEqual(['server', 'browser']);
  expect(site.paths.filter((path) => path.endsWith('.json'))).toEqual([
    '/shop/flags.json',
    '/shop/flags.json',
  ]);
});

test('a value that holds a closing script tag stays text', async ({ page, site, shop }) => {
  const banner = '</script><script>document.title = "ran"</script><!-- & "é" \u2028';
  site.flags.serve({ sale: true, banner, [banner]: true });
  await shop.visit('');
  expect(await page.locator('#banner').textContent()).toBe(banner);
  await expect(page.locator('script:not([src]):not([type])', { hasText: 'ran' })).toHaveCount(0);
  expect(shop.askers()).toEqual(['server']);
});

test("a prerendered page hydrates on the build's values, and then refreshes", async ({
  page,
  site,
  shop,
}) => {
  site.flags.hang();
  const html = await shop.visit('about');
  expect(textIn(html, 'banner')).toBe('From the build');
  await expect(page.locator('#banner')).toHaveText('From the build');
  expect(await offersShown(page)).toEqual(['Sale']);

  site.flags.serve({ sale: false, banner: 'Live' });
  await expect(page.locator('#banner')).toHaveText('Live');
  expect(await offersShown(page)).toEqual(['Sale', 'Everyday']);
  expect(shop.askers()).toEqual(['browser']);
});

for (const isUserAsync of [false, true]) {
  test(`without blocking the server still waits, and the browser shows no loading state (async user: ${isUserAsync})`, async ({
    page,
    site,
    shop,
  }) => {
    site.flags.reply({ body: { sale: true }, delay: 200 });
    await shop.visit('', { blocking: false, user: 'u-17', isUserAsync });
    await expect(page.locator('#status')).toHaveText('ready');
    expect(await offersShown(page)).toEqual(['Sale']);
    expect(shop.askers()).toEqual(['server']);
  });
}

test('overrides in the URL give the same page on both sides', async ({ page, site, shop }) => {
  const variants = (name: string) => ({
    variants: { plain: 'Order', bold: name },
    default: 'plain',
  });
  site.flags.serve({
    version: 1,
    flags: {
      sale: false,
      internalPricing: false,
      banner: variants('Order now!'),
      other: variants('Unreleased'),
    },
  });
  const html = await shop.visit('?ff=sale,banner:bold,internalPricing', {
    features: ['overrides'],
  });
  expect(textIn(html, 'banner')).toBe('Order now!');
  expect(html).not.toMatch(/Unreleased|Staff prices/);
  await expect(page.locator('#banner')).toHaveText('Order now!');
  expect(await offersShown(page)).toEqual(['Sale']);

  // The server cannot see what the browser remembers.
  expect(textIn(await shop.visit('', { features: ['overrides'] }), 'banner')).toBe('Order');
  await expect(page.locator('#banner')).toHaveText('Order now!');
  expect(shop.askers()).toEqual(['server', 'server']);
});

test('a guard redirects on the server, and admits on both sides', async ({ page, site, shop }) => {
  site.flags.serve({ beta: { rules: [{ users: ['u-17'] }] } });
  const refused = await shop.render('beta', { user: 'u-42' });
  expect(refused.status).toBe(302);
  expect(refused.headers.get('location')).toBe('/shop/pricing?from=beta');

  await shop.visit('beta', { user: 'u-17' });
  await expect(page).toHaveURL('/shop/beta');
  await expect(page.getByRole('heading')).toHaveText('Beta');
  expect(shop.askers()).toEqual(['server', 'server']);
});
