import { readFileSync } from 'node:fs';
import { headline, HEADLINES } from '../support/shop';
import { button, expect, killSwitch, test } from './support/test';

const text = readFileSync(new URL('../../src/public/flags.json', import.meta.url), 'utf8');
test.use({ flagFile: { name: 'flags.json', text } });

test('a flag flipped in the admin page changes the open demo, with no reload', async ({
  admin,
  server,
  site,
  context,
}) => {
  const shop = await context.newPage();
  let loads = 0;
  shop.on('load', () => loads++);
  const stream = shop.waitForResponse(`${server.url}/ofrep/v1/events`);
  await shop.goto(`${site.url}/?server=${server.url}`);
  await expect(headline(shop)).toHaveText(HEADLINES.sale);
  await stream;

  await killSwitch(admin, 'sale').click();
  await expect(headline(shop)).toHaveText(HEADLINES.everyday);
  await expect(killSwitch(admin, 'sale')).not.toBeChecked();
  await killSwitch(admin, 'sale').click();
  await button(admin, 'Switch on').click();
  await expect(headline(shop)).toHaveText(HEADLINES.sale);
  expect(loads).toBe(1);
  expect(site.paths).not.toContain('/flags.json');
});

test('the demo ignores a server that is not a bare loopback origin', async ({ page, site }) => {
  const warning = page.waitForEvent('console', (message) => message.text().includes('?server='));
  await page.goto(`/?server=${site.url}/elsewhere`);
  await warning;
  await expect.poll(() => site.paths).toContain('/flags.json');
  expect(site.paths.filter((path) => path.includes('ofrep'))).toEqual([]);
});
