import { expectToFit } from './support/layout';
import { HEADLINES, STRICT_POLICY, flagStatus, headline, shopAs } from './support/shop';
import { builtFile, expect, test } from './support/test';

test.beforeEach(({ site }) => site.flags.serve(builtFile('flags.json')));

test('the shop takes an order on its own flag file, with inline scripts forbidden', async ({
  page,
  site,
}) => {
  const complaints: string[] = [];
  page.on('console', (message) => {
    if (message.type() === 'error') complaints.push(message.text());
  });
  site.headers.set('Content-Security-Policy', STRICT_POLICY);

  await page.goto('/');
  await expect(headline(page)).toHaveText(HEADLINES.sale);
  await page.getByRole('button', { name: 'Add Aloe' }).click();
  await page.getByRole('link', { name: 'Basket' }).click();
  await page.getByLabel('Delivery address').fill('1 Fern Lane');
  await page.getByRole('button', { name: 'Place order' }).click();
  await expect(page.getByText('Thank you!')).toBeVisible();
  expect(complaints).toEqual([]);
});

test('every page fits a small phone', async ({ page, site }) => {
  const file = JSON.parse(builtFile('flags.json').toString());
  site.flags.serve({ ...file, flags: { ...file.flags, workshops: true, addButton: 'Adopt me' } });
  await page.setViewportSize({ width: 320, height: 640 });
  for (const path of ['/', '/workshops', '/checkout', '/unavailable']) {
    await page.goto(path);
    await expect(flagStatus(page)).toHaveText('ready');
    await expect(headline(page)).toBeVisible();
    await expectToFit(page, path);
    expect(await page.evaluate(() => document.documentElement.scrollWidth), path).toBe(320);
  }
});

test('the longer button wording is not cut off on a small phone', async ({ page }) => {
  await page.setViewportSize({ width: 320, height: 640 });
  await page.goto('/');
  await shopAs(page, 'u-42');
  const button = page.getByRole('button', { name: 'Adopt me Snake plant' });
  await button.evaluate((element) => window.scrollBy(0, element.getBoundingClientRect().top - 300));
  await expect(button).toBeInViewport({ ratio: 0.99 });
});
