import { button, expect, field, FLAGS, killSwitch, openFlag, save, test } from './support/test';

const { newCheckout } = JSON.parse(FLAGS).flags;

test("another environment's rules and switch go into its block alone", async ({
  admin,
  server,
}) => {
  await openFlag(admin, 'newCheckout');
  await field(admin, 'Environment').selectOption('staging');
  await field(admin, 'Segment').fill('stuff');
  await button(admin, 'Save').click();
  await expect(field(admin, 'Segment')).toHaveAccessibleDescription(/stuff/);
  await field(admin, 'Segment').fill('staff');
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
  expect(server.read().flags.newCheckout).toEqual({ ...newCheckout, environments: undefined });
});

test('an emptied box in a block goes back to the shared value', async ({ admin, server }) => {
  await openFlag(admin, 'cart');
  await button(admin, 'Only production').click();
  await field(admin, 'Owner').fill('shop');
  await save(admin);
  expect(server.read().flags.cart).toMatchObject({
    owner: 'payments',
    environments: { production: { owner: 'shop' } },
  });
  await field(admin, 'Owner').clear();
  await expect(field(admin, 'Owner')).toHaveAttribute('placeholder', 'Shared: "payments"');
  await save(admin);
  expect(server.read()).toEqual(JSON.parse(FLAGS));
});

test.describe('a file with one map per environment', () => {
  const environments = { production: { beta: true }, staging: { beta: true } };
  test.use({ flagFile: { name: 'flags.json', text: JSON.stringify({ environments }) } });

  test('is changed, and undone, in the right map', async ({ admin, server }) => {
    await field(admin, 'Environment').selectOption('staging');
    await openFlag(admin, 'beta');
    await expect(admin.getByText('in staging only')).toBeVisible();
    await killSwitch(admin, 'beta').click();
    await expect(killSwitch(admin, 'beta')).not.toBeChecked();
    expect(server.read().environments).toEqual({ ...environments, staging: { beta: false } });
    await field(admin, 'Environment').selectOption('production');
    await button(admin, 'History').click();
    await button(admin, 'Undo').click();
    await expect.poll(() => server.read().environments).toEqual(environments);
  });
});
