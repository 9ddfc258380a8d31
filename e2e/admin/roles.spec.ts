import {
  button,
  chooseEnvironment,
  expect,
  field,
  killSwitch,
  openFlag,
  save,
  test,
} from './support/test';

test.describe('a reader', () => {
  test.use({ token: 'reader-token' });

  test('is offered no change', async ({ admin, server }) => {
    await server.change('PUT', 'pageSize', 50);
    await openFlag(admin, 'cart');
    await expect(admin.getByText('Your token may look, but change nothing.')).toBeVisible();
    for (const control of [
      killSwitch(admin, 'cart'),
      button(admin, 'New flag'),
      button(admin, 'Add rule'),
      field(admin, 'Owner'),
    ])
      await expect(control).toBeDisabled();
    await expect(
      admin.getByRole('button', { name: /Delete|Switch off|Add environment/ }),
    ).toHaveCount(0);
    await button(admin, 'History').click();
    await expect(admin.getByRole('listitem')).toHaveCount(1);
    await expect(button(admin, 'Undo')).toHaveCount(0);
  });
});

test.describe('a kill-switch token', () => {
  test.use({ token: 'kill-token' });

  test('switches off, here or everywhere, and never on', async ({ admin, server }) => {
    await openFlag(admin, 'darkMode');
    await expect(field(admin, 'Owner')).toBeDisabled();
    await killSwitch(admin, 'darkMode').click();
    await expect(killSwitch(admin, 'darkMode')).not.toBeChecked();
    await expect(admin.getByRole('status')).toContainText('switched off in production');
    await expect(killSwitch(admin, 'darkMode')).toBeDisabled();
    await button(admin, 'Switch off in every environment').click();
    await expect.poll(() => server.valueFor('darkMode', {}, 'staging')).toBe(false);
  });
});

test.describe('an editor of staging', () => {
  test.use({ token: 'staging-token' });

  test('changes staging and notes, but not production', async ({ admin, server }) => {
    await openFlag(admin, 'darkMode');
    await expect(field(admin, 'Owner')).toBeEnabled();
    for (const control of [
      killSwitch(admin, 'darkMode'),
      button(admin, 'New flag'),
      button(admin, 'Add rule'),
    ])
      await expect(control).toBeDisabled();
    await chooseEnvironment(admin, 'staging');
    await field(admin, 'Everyone gets').selectOption('Off');
    await field(admin, 'Owner').fill('qa');
    await expect(button(admin, 'Switch off in every environment')).toHaveCount(0);
    await save(admin);
    expect(await server.valueFor('darkMode', {}, 'staging')).toBe(false);
    expect(await server.valueFor('darkMode', {})).toBe(true);
  });
});
