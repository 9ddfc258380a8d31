import {
  button,
  changes,
  expect,
  field,
  FLAGS,
  killSwitch,
  openFlag,
  review,
  save,
  test,
} from './support/test';

test('history is paged, newest first', async ({ admin, server }) => {
  for (let size = 21; size <= 45; size++) await server.change('PUT', 'pageSize', size);
  await button(admin, 'History').click();
  await expect(admin.getByRole('listitem')).toHaveCount(20);
  await expect(admin.getByRole('listitem').first()).toContainText(
    /pageSize changed by alerts.*44 → 45/,
  );
  await button(admin, 'Older').click();
  await expect(admin.locator('ins')).toHaveText(['25', '24', '23', '22', '21']);
  await button(admin, 'Newer').click();
  await expect(admin.getByRole('listitem')).toHaveCount(20);
});

test('a change, a creation and a deletion are undone', async ({ admin, server }) => {
  await server.change('PUT', 'pageSize', 50);
  await server.change('PUT', 'extra', true);
  await server.change('DELETE', 'banner');
  await button(admin, 'History').click();
  for (const text of ['pageSize changed', 'extra created', 'banner deleted']) {
    await button(
      admin.getByRole('listitem').filter({ hasText: `${text} by alerts` }),
      'Undo',
    ).click();
    await expect(changes(admin).first()).toContainText(text.split(' ')[0]);
    await button(admin, 'Undo change').click();
    await expect(admin.getByRole('status')).toContainText(text.split(' ')[0]);
  }
  await expect.poll(() => server.read()).toEqual(JSON.parse(FLAGS));
});

test('undo refuses to overwrite a later change', async ({ admin, server }) => {
  await server.change('PUT', 'pageSize', 50);
  await server.change('PUT', 'pageSize', 60);
  await button(admin, 'History').click();
  await button(admin, 'Undo').nth(1).click();
  await expect(admin.getByRole('alert')).toContainText('pageSize has changed since then');
  expect(server.read().flags.pageSize).toBe(60);
});

test('a reason is kept with a save and with a rollback', async ({ admin }) => {
  await openFlag(admin, 'cart');
  await field(admin, 'Owner').fill('shop');
  await button(admin, 'Save').click();
  await field(review(admin), 'Reason (optional)').fill('Handed over & agreed');
  await button(admin, 'Save changes').click();
  await expect(button(admin, 'Save')).toBeHidden();
  await field(admin, 'Reason for switching off (optional)').fill('Payments are failing');
  await admin.locator('.editor').getByRole('switch').click();
  await expect(killSwitch(admin, 'cart')).not.toBeChecked();
  await button(admin, 'Changes').click();
  await expect(admin.locator('.history q')).toHaveText([
    'Payments are failing',
    'Handed over & agreed',
  ]);
});

test.describe('a flag with 50,000 ids', () => {
  const users = Array.from({ length: 50_000 }, (_, n) => `customer-${n}-0123456789abcdef`);
  const flags = { vip: { owner: 'sales', rules: [{ users }] } };
  test.use({ flagFile: { name: 'flags.json', text: JSON.stringify({ version: 1, flags }) } });

  test('has its owner changed and put back, and its history stays small', async ({
    admin,
    server,
  }) => {
    await openFlag(admin, 'vip');
    await field(admin, 'Owner').fill('support');
    await save(admin);
    expect(server.read().flags.vip).toEqual({ ...flags.vip, owner: 'support' });

    const history = admin.waitForResponse('**/api/audit*');
    await button(admin, 'History').click();
    expect((await (await history).body()).length).toBeLessThan(2000);
    await expect(admin.locator('.difference')).toHaveText([/owner.*sales.*support/]);
    await button(admin, 'Undo').click();
    await button(admin, 'Undo change').click();
    await expect(admin.getByRole('status')).toContainText('undone');
    expect(server.read().flags).toEqual(flags);
  });
});
