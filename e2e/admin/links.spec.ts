import {
  button,
  chooseEnvironment,
  expect,
  field,
  listed,
  openFlag,
  signIn,
  test,
} from './support/test';

test('a link opens its flag in its environment, after signing in', async ({
  admin,
  server,
  context,
}) => {
  const key = 'team/a#b %';
  await server.change('PUT', key, true);
  await chooseEnvironment(admin, 'staging');
  await openFlag(admin, key);
  const link = await admin
    .getByRole('link', { name: 'Link to this flag' })
    .evaluate((anchor: HTMLAnchorElement) => anchor.href);
  expect(admin.url()).toBe(link);

  const colleague = await context.newPage();
  await colleague.goto(link);
  await signIn(colleague);
  await expect(colleague.getByRole('heading', { name: key })).toBeVisible();
  await expect(field(colleague, 'Environment')).toHaveValue('staging');
});

test('Back returns to the flag and environment before', async ({ admin }) => {
  await openFlag(admin, 'cart');
  await chooseEnvironment(admin, 'staging');
  await openFlag(admin, 'banner');
  await admin.goBack();
  await admin.goBack();
  await expect(admin.locator('#flag-title')).toHaveText('cart');
  await expect(admin.getByRole('heading', { name: 'Rules in production' })).toBeVisible();
  await expect(field(admin, 'Environment')).toHaveValue('production');
});

test('a link with a misspelt environment says so, and offers a way on', async ({
  page,
  server,
}) => {
  await page.goto(`${server.url}/admin/#/prodution/flags/cart`);
  await signIn(page);
  await expect(page.getByRole('alert')).toContainText('production');
  await button(page, 'Open the main environment').click();
  await expect(listed(page)).toHaveCount(6);
  await expect(page).toHaveURL(/#\/production\/flags\/cart$/);
});
