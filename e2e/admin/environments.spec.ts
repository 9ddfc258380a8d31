import {
  button,
  changes,
  chooseEnvironment,
  createFlag,
  expect,
  field,
  FLAGS,
  killSwitch,
  launch,
  listed,
  openFlag,
  review,
  save,
  test,
} from './support/test';

const { newCheckout } = JSON.parse(FLAGS).flags;

test("an environment's rules and switch go into its block alone", async ({ admin, server }) => {
  await openFlag(admin, 'newCheckout');
  await chooseEnvironment(admin, 'staging');
  await expect(field(admin, 'Segment')).toHaveValue('staff');
  await button(admin, 'Add Rollout').click();
  await killSwitch(admin, 'newCheckout').click();
  await expect(admin.getByRole('status')).toContainText('switched off in staging');
  await save(admin);
  expect(server.read().flags.newCheckout).toEqual({
    ...newCheckout,
    environments: { Staging: { enabled: false, rules: [{ segment: 'staff', rollout: 0 }] } },
  });
  await button(admin, 'Use the shared settings').click();
  await save(admin);
  expect(server.read().flags.newCheckout).toEqual({
    ...newCheckout,
    environments: { Staging: { enabled: false } },
  });
});

test('a flag goes to 10% in production and to everyone in staging, and no widening goes unseen', async ({
  admin,
  server,
}) => {
  await createFlag(admin, 'search');
  await button(admin, 'Add percentage rollout').click();
  await field(admin, 'Rollout, exact percentage').fill('10');
  await launch(admin, 'search');
  const inProduction = await server.valuesForCrowd('search');
  expect(inProduction.filter(Boolean).length).toBeGreaterThan(2);
  expect(inProduction.filter(Boolean).length).toBeLessThan(20);
  expect(await server.valuesForCrowd('search', 'staging')).not.toContain(true);

  await chooseEnvironment(admin, 'staging');
  await killSwitch(admin, 'search').click();
  await expect(changes(admin)).toHaveText([
    /More people may get it.*In staging, search.*everyone/i,
  ]);
  await button(admin, 'Switch on').click();
  await expect(killSwitch(admin, 'search')).toBeChecked();
  expect(await server.valuesForCrowd('search', 'staging')).not.toContain(false);

  await chooseEnvironment(admin, 'production');
  await button(admin, 'Use the shared settings').click();
  await button(admin, 'Save').click();
  await expect(changes(admin)).toHaveText([
    /More people may get it.*In production, search.*10%.*everyone/i,
  ]);
  await button(review(admin), 'Cancel').click();
  expect(await server.valuesForCrowd('search')).toEqual(inProduction);
});

test('a save in one environment leaves a draft in another unsaved, and is no conflict with it', async ({
  admin,
  server,
}) => {
  await openFlag(admin, 'cart');
  await field(admin, 'Everyone gets').selectOption('Off');
  await chooseEnvironment(admin, 'staging');
  await expect(admin.getByText('Unsaved in production')).toBeVisible();
  await button(admin, 'Add percentage rollout').click();
  await save(admin);
  const staging = { rules: [{ rollout: 0 }] };
  expect(server.read().flags.cart.environments).toEqual({ staging });
  await chooseEnvironment(admin, 'production');
  await save(admin);
  expect(server.read().flags.cart.environments).toEqual({
    staging,
    production: { default: false },
  });
});

test('no switch acts while the chosen environment is still loading', async ({ admin }) => {
  await admin.route('**/api/flags?environment=staging', () => undefined);
  await field(admin, 'Environment').selectOption('staging');
  await expect(killSwitch(admin, 'cart')).toBeDisabled();
});

test('notes are shared, and say so', async ({ admin, server }) => {
  await chooseEnvironment(admin, 'staging');
  await openFlag(admin, 'cart');
  await expect(admin.getByText('Shared by every environment')).toBeVisible();
  await field(admin, 'Remove by').fill('2030-01-31');
  await button(admin, 'Save').click();
  await button(admin, 'Save changes').click();
  await expect(button(admin, 'Save')).toBeHidden();
  expect(server.read().flags.cart).toEqual({
    ...JSON.parse(FLAGS).flags.cart,
    removeBy: '2030-01-31',
  });
});

test('an environment is added and outlasts a reload, but a near miss is refused', async ({
  admin,
  server,
}) => {
  await button(admin, 'Add environment').click();
  await field(admin, 'Name').fill('prodution');
  await button(admin, 'Add').click();
  await expect(admin.getByRole('alert')).toContainText('production');
  await field(admin, 'Name').fill('Canary');
  await button(admin, 'Add').click();
  await expect(admin.getByText('This server does not serve canary')).toBeVisible();
  await admin.reload();
  await killSwitch(admin, 'cart').click();
  await expect(killSwitch(admin, 'cart')).not.toBeChecked();
  expect(server.read().flags.cart.environments).toEqual({ canary: { enabled: false } });
});

test.describe("staging's own server", () => {
  test.use({ served: 'staging' });

  test('has a switch that leaves production alone', async ({ admin, server }) => {
    await killSwitch(admin, 'oldSearch').click();
    await button(admin, 'Switch on').click();
    await expect(killSwitch(admin, 'oldSearch')).toBeChecked();
    await killSwitch(admin, 'darkMode').click();
    await expect(killSwitch(admin, 'darkMode')).not.toBeChecked();
    const values = (environment: string) =>
      Promise.all(['oldSearch', 'darkMode'].map((key) => server.valueFor(key, {}, environment)));
    expect(await values('staging')).toEqual([true, false]);
    expect(await values('production')).toEqual([false, true]);
  });
});

test.describe('a file with one map per environment', () => {
  const environments = { production: { beta: true, pageSize: 20 }, staging: { beta: true } };
  test.use({ flagFile: { name: 'flags.json', text: JSON.stringify({ environments }) } });

  test('is changed, and undone, in the right map', async ({ admin, server }) => {
    await chooseEnvironment(admin, 'staging');
    await openFlag(admin, 'beta');
    await expect(admin.locator('.switch-state')).toContainText('in staging');
    await killSwitch(admin, 'beta').click();
    await expect(killSwitch(admin, 'beta')).not.toBeChecked();
    expect(server.read().environments).toEqual({ ...environments, staging: { beta: false } });
    await chooseEnvironment(admin, 'production');
    await button(admin, 'History').click();
    await button(admin, 'Undo').click();
    await button(admin, 'Undo change').click();
    await expect.poll(() => server.read().environments).toEqual(environments);
  });

  test('has a plain value edited in the form', async ({ admin, server }) => {
    await openFlag(admin, 'pageSize');
    await field(admin, 'Value').fill('30');
    await save(admin);
    expect(await server.valueFor('pageSize', {})).toBe(30);
    expect(server.read().environments.staging).toEqual(environments.staging);
  });

  test('has a flag switched off in every map', async ({ admin, server }) => {
    await openFlag(admin, 'beta');
    await button(admin, 'Switch off in every environment').click();
    await expect(admin.getByRole('status')).toContainText('off in every environment');
    expect(server.read().environments).toMatchObject({
      production: { beta: false },
      staging: { beta: false },
    });
  });

  test('gets an empty map for a new environment', async ({ admin, server }) => {
    await button(admin, 'Add environment').click();
    await field(admin, 'Name').fill('canary');
    await button(admin, 'Add').click();
    await expect(listed(admin)).toHaveCount(0);
    expect(server.read().environments).toEqual({ ...environments, canary: {} });
  });
});
