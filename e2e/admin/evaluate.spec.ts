import { button, expect, field, test } from './support/test';

test("a user's value is shown with its reason and rule, and follows changes", async ({
  admin,
  server,
}) => {
  const row = admin.getByRole('row', { name: 'newCheckout' });
  await button(admin, 'Evaluate').click();
  await expect(row).toContainText(/false\s*No rule matched/);
  await field(admin, 'User id').fill('u-17');
  await expect(row).toContainText(/true\s*Rule 1: 2 listed users TARGETING_MATCH/);
  await field(admin, 'Environment').selectOption('staging');
  await field(admin, 'Other attributes, as JSON').fill('{ "user": ');
  await expect(admin.getByRole('alert')).toContainText('must be a JSON object');
  await field(admin, 'Other attributes, as JSON').fill(
    '{ "user": { "email": "u-17@example.com" } }',
  );
  await expect(row).toContainText('Rule 1: in segment staff');
  await server.change('PATCH', 'cart', { enabled: false });
  await expect(row).toContainText('Requires cart to be on');
});
