import { button, expect, FLAGS, test } from './support/test';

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
  for (const text of ['pageSize changed', 'extra created', 'banner deleted'])
    await button(
      admin.getByRole('listitem').filter({ hasText: `${text} by alerts` }),
      'Undo',
    ).click();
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
