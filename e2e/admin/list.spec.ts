import {
  button,
  changes,
  expect,
  field,
  FLAGS,
  killSwitch,
  listed,
  openFlag,
  review,
  save,
  test,
} from './support/test';

test('search and filters narrow the list', async ({ admin }) => {
  await field(admin, 'Search flags').fill('PAYMENTS page');
  await expect(listed(admin)).toHaveText(['newCheckout']);
  await field(admin, 'Search flags').clear();
  await button(admin, 'Overdue 1').click();
  await expect(listed(admin)).toHaveText(['oldSearch']);
  await expect(admin.getByText('Overdue since 2020-03-01')).toBeVisible();
});

test('the kill switch changes the file, and a plain value has none', async ({ admin, server }) => {
  await killSwitch(admin, 'darkMode').click();
  await expect(killSwitch(admin, 'darkMode')).not.toBeChecked();
  expect(server.read().flags.darkMode).toEqual({
    enabled: true,
    environments: { production: { enabled: false } },
  });
  await expect(killSwitch(admin, 'pageSize')).toHaveCount(0);
});

test('a flag is created switched off, never over another, and deleted', async ({
  admin,
  server,
}) => {
  await button(admin, 'New flag').click();
  await field(admin, 'Key').fill('cart');
  await button(admin, 'Create').click();
  await expect(admin.getByRole('alert')).toContainText('A flag with this key exists');
  await field(admin, 'Key').fill('a/b?c#d %');
  await button(admin, 'Create').click();
  await expect(admin.getByRole('heading', { name: 'a/b?c#d %' })).toBeFocused();
  expect(server.read().flags['a/b?c#d %']).toEqual({ enabled: false });
  await button(admin, 'Delete').click();
  await button(admin, 'Delete flag').click();
  await expect(listed(admin)).toHaveCount(6);
  expect(server.read()).toEqual(JSON.parse(FLAGS));
});

test('a flag that another requires is not deleted, and the page says which', async ({
  admin,
  server,
}) => {
  await openFlag(admin, 'cart');
  await button(admin, 'Delete').click();
  await expect(admin.getByRole('alert')).toContainText('newCheckout');
  expect(server.read().flags.cart).toBeDefined();
});

test('flag text stays text in every view', async ({ admin, server }) => {
  const markup = '<img class=injected src=x onerror=alert(1)>{{1+1}}';
  await server.change('PUT', markup, { description: markup, default: markup });
  await listed(admin).getByText(markup).click();
  await expect(field(admin, 'Description')).toHaveValue(markup);
  await button(admin, 'Delete').click();
  await expect(changes(admin).first()).toContainText(markup);
  await expect(admin.locator('.injected')).toHaveCount(0);
  await button(review(admin), 'Cancel').click();
  await button(admin, 'Evaluate').click();
  await expect(admin.getByRole('cell', { name: markup })).toBeVisible();
  await button(admin, 'History').click();
  await expect(admin.locator('ins').first()).toContainText(markup);
  await expect(admin.locator('.injected')).toHaveCount(0);
});

test('a broken file is reported and locks the page until it is mended', async ({
  admin,
  server,
}) => {
  server.write('{ "flags": ');
  await expect(admin.getByRole('alert')).toContainText('The last good flags are being served');
  await expect(killSwitch(admin, 'cart')).toBeDisabled();
  server.write(FLAGS);
  await expect(killSwitch(admin, 'cart')).toBeEnabled();
  await expect(admin.getByRole('alert')).toHaveCount(0);
});

test('a flag with a mistake is shown with it, and can be mended', async ({ admin, server }) => {
  server.write(
    '{ "flags": { "odd": { "rules": [null, { "users": 7, "rollout": "x" }], "environments": 3 } } }',
  );
  await button(admin, 'Problems 1').click();
  await openFlag(admin, 'odd');
  await expect(admin.locator('.problem')).toHaveCount(1);
  await button(admin, 'JSON').click();
  await field(admin, 'Definition, as JSON').fill('false');
  await save(admin);
  await expect(button(admin, 'Problems 0')).toBeVisible();
});

test('the summary says who really gets a flag', async ({ admin, server }) => {
  await server.change('PUT', 'leaky', { default: true, rules: [{ rollout: 10 }] });
  await server.change('PUT', 'newSearch', { requires: ['oldSearch'] });
  const summary = (key: string) => admin.locator(`[data-key="${key}"] .summary`);
  await expect(summary('leaky')).toContainText(/everyone/i);
  await expect(summary('leaky')).not.toContainText('10%');
  await expect(summary('newSearch')).toContainText('oldSearch');
  await openFlag(admin, 'newSearch');
  await expect(admin.getByText('Enabled, but nobody gets it')).toBeVisible();
});

test.describe('a YAML file', () => {
  test.use({ flagFile: { name: 'flags.yaml', text: 'beta: true\n' } });

  test('is shown read-only', async ({ admin }) => {
    await expect(admin.getByText('the file is YAML')).toBeVisible();
    await expect(button(admin, 'New flag')).toBeDisabled();
    await openFlag(admin, 'beta');
    await expect(killSwitch(admin, 'beta')).toBeDisabled();
    await expect(field(admin, 'Owner')).toBeDisabled();
  });
});

test.describe('5,000 flags', () => {
  const flags = Object.fromEntries(
    Array.from({ length: 5000 }, (_, n) => [`flag${n}`, { rules: [{ rollout: n % 100 }] }]),
  );
  test.use({ flagFile: { name: 'flags.json', text: JSON.stringify({ flags }) } });

  test('are drawn a hundred at a time, and any can be found and switched', async ({
    admin,
    server,
  }) => {
    await expect(listed(admin)).toHaveCount(100);
    await button(admin, 'Show more').click();
    await expect(admin.locator('[data-key="flag100"]')).toBeFocused();
    await field(admin, 'Search flags').fill('flag4999');
    await killSwitch(admin, 'flag4999').click();
    await expect(killSwitch(admin, 'flag4999')).not.toBeChecked();
    expect(server.read().flags.flag4999.environments.production.enabled).toBe(false);
  });
});
