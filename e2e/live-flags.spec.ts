import { HEADLINES, headline, nextPoll } from './support/shop';
import { expect, test } from './support/test';

test('a flip reaches the directive, the pipe and the service with no reload', async ({
  page,
  site,
}) => {
  const plants = page.getByRole('list', { name: 'Plants' }).getByRole('listitem');
  const ratings = page.getByRole('img', { name: /^Rated/ });
  const collection = page.getByText(/The \w+ collection/);

  site.flags.serve({ sale: true, season: 'spring', ratings: true, pageSize: 4 });
  await page.goto('/');
  await expect(headline(page)).toHaveText(HEADLINES.sale);
  await expect(collection).toHaveText('The spring collection');
  await expect(ratings).toHaveCount(4);
  await expect(plants.first().getByRole('strong')).toHaveText('€28');

  site.flags.serve({ sale: false, season: 'autumn', ratings: false, pageSize: 2 });
  await nextPoll(page);
  await expect(headline(page)).toHaveText(HEADLINES.everyday);
  await expect(collection).toHaveCount(0);
  await expect(ratings).toHaveCount(0);
  await expect(plants).toHaveCount(2);
  await expect(plants.first().getByRole('strong')).toHaveText('€35');
  expect(site.paths.filter((path) => path === '/')).toHaveLength(1);
});

test('typed text and focus survive a change to another flag', async ({ page, site }) => {
  site.flags.serve({ sale: false });
  await page.goto('/');
  await page.getByRole('button', { name: 'Add Aloe' }).click();
  await page.getByRole('link', { name: 'Basket' }).click();
  const address = page.getByLabel('Delivery address');
  await address.fill('1 Fern Lane');

  site.flags.serve({ sale: true });
  await nextPoll(page);
  await expect(page.getByText('€8.00')).toBeVisible();
  await expect(address).toHaveValue('1 Fern Lane');
  await expect(address).toBeFocused();
});

for (const [flatRateDelivery, line] of [
  [true, 'Flat-rate delivery €4.00'],
  [false, 'Delivery per plant €3.00'],
] as const) {
  test(`flatRateDelivery: ${flatRateDelivery} picks the delivery service`, async ({
    page,
    site,
  }) => {
    site.flags.serve({ flatRateDelivery });
    await page.goto('/');
    await page.getByRole('button', { name: 'Add Aloe' }).click();
    await page.getByRole('link', { name: 'Basket' }).click();
    await expect(page.getByRole('list', { name: 'Order' })).toContainText(line);
  });
}
