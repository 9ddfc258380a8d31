import { request } from 'node:http';
import { startSiteWith } from '../support/site';
import { button, expect, field, killSwitch, listed, openFlag, signIn, test } from './support/test';

test('a wrong token is refused, and a right one lasts until signing out', async ({
  page,
  server,
}) => {
  await page.goto(`${server.url}/admin`);
  await signIn(page, 'wrong');
  await expect(page.getByRole('alert')).toContainText('The token is not known');
  await signIn(page, 'tök€n');
  await expect(page.getByRole('alert')).toContainText('only ASCII');
  await signIn(page);
  await expect(listed(page)).toHaveCount(6);
  await page.reload();
  await button(page, 'Sign out').click();
  await expect(field(page, 'Admin token')).toBeFocused();
  expect(await page.evaluate(() => sessionStorage.length + localStorage.length)).toBe(0);
});

test('an edit outlasts a restart of the server with a new token', async ({ admin, server }) => {
  await openFlag(admin, 'cart');
  await field(admin, 'Owner').fill('shop');
  await server.stop();
  await expect(admin.getByRole('alert')).toContainText('Not connected');
  await server.start('new-token');
  await expect(admin.getByRole('alert')).toContainText('no longer accepts your token');
  await signIn(admin, 'new-token');
  await expect(field(admin, 'Owner')).toHaveValue('shop');
});

test("the page works, live, under a proxy's prefix", async ({ page, server }) => {
  const proxy = await startSiteWith((incoming, response) => {
    const { url = '', method, headers } = incoming;
    if (!url.startsWith('/tools/flags/')) return void response.writeHead(404).end();
    const forwarded = request(
      server.url + url.slice('/tools/flags'.length),
      { method, headers },
      (reply) => reply.pipe(response.writeHead(reply.statusCode!, reply.headers)),
    );
    incoming.pipe(forwarded.on('error', () => response.destroy()));
  });
  await page.goto(`${proxy.url}/tools/flags/admin`);
  await signIn(page);
  await expect(killSwitch(page, 'cart')).toBeChecked();
  await server.change('PATCH', 'cart', { enabled: false });
  await expect(killSwitch(page, 'cart')).not.toBeChecked();
  await openFlag(page, 'cart');
  await expect(page).toHaveURL(`${proxy.url}/tools/flags/admin/#/production/flags/cart`);
  await proxy.close();
});
