import type { Locator, Page } from '@playwright/test';
import { button, changes, expect, field, FLAGS, save, test } from './support/test';

function segment(page: Page, name: string): Locator {
  return page.getByRole('group', { name: `Segment ${name}` });
}

test.beforeEach(({ admin }) => button(admin, 'Segments').click());

test('a segment is edited, with a look at the flags that use it, and put back', async ({
  admin,
  server,
}) => {
  const isIn = () => server.valueFor('newCheckout', { email: 'ada@example.org' }, 'staging');
  await field(segment(admin, 'staff'), 'Values').fill('@example.com, @example.org');
  await button(admin, 'Save').click();
  await expect(changes(admin)).toHaveText([
    /More people may get it.*In staging, newCheckout.*@example\.org/i,
  ]);
  await button(admin, 'Save changes').click();
  await expect(button(admin, 'Save')).toBeHidden();
  expect(await isIn()).toBe(true);

  await button(admin, 'History').click();
  await button(admin, 'Undo').click();
  await button(admin, 'Undo change').click();
  await expect.poll(isIn).toBe(false);
});

test('a segment is added and deleted, but not one that a flag uses', async ({ admin, server }) => {
  await field(admin, 'Name of a new segment').fill('germans');
  await button(admin, 'Add segment').click();
  await expect(field(segment(admin, 'germans'), 'Attribute')).toBeFocused();
  await admin.keyboard.type('country');
  await field(segment(admin, 'germans'), 'Values').fill('DE');
  await save(admin);
  expect(server.read().segments.germans).toBe("user.country === 'DE'");

  await button(segment(admin, 'staff'), 'Delete').click();
  await expect(admin.getByRole('alert')).toContainText('newCheckout');
  await button(segment(admin, 'germans'), 'Delete').click();
  await button(admin, 'Delete segment').click();
  await expect(segment(admin, 'germans')).toHaveCount(0);
  expect(server.read()).toEqual(JSON.parse(FLAGS));
});

test("someone else's change to a segment is not overwritten unseen", async ({ admin, server }) => {
  await field(segment(admin, 'staff'), 'Values').fill('@example.org');
  server.write(FLAGS.replace('@example.com', '@example.net'));
  await expect(admin.getByRole('alert')).toContainText('@example.net');
  await button(admin, 'Save').click();
  await expect(admin.getByText('Someone else changed this segment first')).toBeVisible();
  await button(admin, 'Keep my version').click();
  await save(admin);
  expect(server.read().segments.staff).toContain('@example.org');
});
