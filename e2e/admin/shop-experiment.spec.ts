import { type DemoServer, startDemoServer } from '../../scripts/demo/demo-server';
import { flagReason } from '../support/shop';
import { test as base, expect } from '../support/test';
import { pollUntil } from './support/polling';
import { button, openFlag, signIn } from './support/test';

const test = base.extend<{ demo: DemoServer }>({
  demo: async ({ site }, use) => {
    const demo = await startDemoServer(site.url);
    await use(demo);
    await demo.stop();
  },
});

test("a guest's order in the shop becomes a result in the admin page", async ({
  page: shop,
  context,
  demo,
}) => {
  await shop.goto(`/?server=${demo.url}&events`);
  await expect(flagReason(shop, 'addButton')).toHaveText(/split/i);
  const add = shop.getByRole('button', { name: /^(Add|Adopt me) Aloe/ });
  const variant = (await add.innerText()) === 'Add' ? 'plain' : 'warm';
  await add.click();
  await shop.getByRole('link', { name: 'Basket' }).click();
  const total = Number((await shop.locator('.total span').innerText()).replace('€', ''));
  await shop.getByLabel('Delivery address').fill('1 Fern Lane');
  await shop.getByRole('button', { name: 'Place order' }).click();
  await expect(shop.getByText('Thank you!')).toBeVisible();

  const admin = await context.newPage();
  await admin.goto(`${demo.url}/admin/`);
  await signIn(admin, demo.token);
  await openFlag(admin, 'addButton');
  await button(admin, 'Experiment').click();
  const mean = (metric: string) =>
    admin
      .getByRole('group', { name: `Results for ${metric}`, exact: true })
      .getByRole('row', { name: new RegExp(`^${variant}`) })
      .getByRole('cell')
      .first();
  await pollUntil(admin, expect(mean('order')).toHaveText('100%'));
  expect(Number(await mean('order.total').innerText())).toBeCloseTo(total, 1);
  const arms = admin.getByRole('list', { name: 'Arms' }).getByRole('listitem');
  await expect(arms.filter({ hasText: variant })).toContainText('1 subject');
});
