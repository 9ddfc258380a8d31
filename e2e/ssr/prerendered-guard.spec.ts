import { expect, test, textIn } from './support/test';

// The build's file has `sale` on, and the shop does not use withRouteEviction().

for (const zoneless of [false, true]) {
  test(`a prerendered route is left when the served file has its flag off (zoneless: ${zoneless})`, async ({
    page,
    site,
    shop,
  }) => {
    site.flags.serve({ sale: false });
    const html = await shop.visit('sale', { zoneless });
    expect(textIn(html, 'banner')).toBe('From the build');
    expect(html).toContain('<h1>Sale</h1>');

    await expect(page).toHaveURL(`${site.url}/shop/pricing?from=sale`);
    await expect(page.getByRole('heading')).toHaveText(['Pricing']);
  });
}

test('a prerendered route stays open until a slow answer says off', async ({
  page,
  site,
  shop,
}) => {
  site.flags.hang();
  await shop.visit('sale');
  await expect.poll(() => shop.askers()).toEqual(['browser']);
  await expect(page.getByRole('heading')).toHaveText('Sale');

  site.flags.serve({ sale: false });
  await expect(page).toHaveURL(`${site.url}/shop/pricing?from=sale`);
  await expect(page.getByRole('heading')).toHaveText(['Pricing']);
});

test('a prerendered route that the served file confirms stays, even when its flag turns off later', async ({
  page,
  site,
  shop,
}) => {
  site.flags.serve({ sale: true, banner: 'Confirmed' });
  const html = await shop.visit('sale', { poll: 100 });
  expect(textIn(html, 'banner')).toBe('From the build');
  await expect(page.locator('#banner')).toHaveText('Confirmed');

  site.flags.serve({ sale: false });
  await expect(page.locator('#offer')).toHaveText('Everyday');
  // One more poll gives a redirect the time to show.
  site.flags.serve({ sale: false, banner: 'Later' });
  await expect(page.locator('#banner')).toHaveText('Later');
  await expect(page).toHaveURL(`${site.url}/shop/sale`);
  await expect(page.getByRole('heading')).toHaveText('Sale');
});
