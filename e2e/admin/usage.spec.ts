import { read } from './support/shoppers';
import { button, chooseEnvironment, expect, listed, openFlag, test } from './support/test';

test.use({ events: 'events.db' });

test('each flag says when it was last read, and what it gave by day', async ({ admin, server }) => {
  // These share one time, so that midnight cannot fall between them.
  const recent = read('newCheckout', true, 3);
  const events = [
    read('newCheckout', false, 5),
    recent,
    { ...recent, value: false, user: 'u-2' },
    { ...recent, value: false, user: 'u-3' },
  ];
  await server.send([...events, read('cart', true, 0.1)]);
  await admin.reload();
  await expect(admin.locator('[data-key="newCheckout"]')).toContainText('Last read 3 days ago');
  await expect(admin.locator('[data-key="cart"]')).toContainText('Last read 2 hours ago');
  await expect(admin.locator('[data-key="pageSize"]')).toContainText('No reads recorded');

  await openFlag(admin, 'newCheckout');
  await button(admin, 'Usage').click();
  const [older, newer] = events.map(({ time }) => new Date(time).toISOString().slice(0, 10));
  await expect(admin.locator('.usage tbody tr > *')).toHaveText([
    ...[newer, 'false', '2', 'true', '1'],
    ...[older, 'false', '1'],
  ]);

  await chooseEnvironment(admin, 'staging');
  await expect(admin.getByText('No app has reported reading this flag in staging.')).toBeVisible();
  await expect(admin.locator('[data-key="cart"]')).toContainText('No reads recorded');
});

test('a flag with one result for 30 days is marked, with a command to copy', async ({
  admin,
  server,
  context,
}) => {
  await context.grantPermissions(['clipboard-read', 'clipboard-write']);
  await server.send([
    read('darkMode', true, 40),
    read('darkMode', true, 1),
    read('pageSize', 20, 1),
  ]);
  await admin.reload();
  await button(admin, 'Ready to remove 1').click();
  await expect(listed(admin)).toHaveText(['darkMode']);
  await expect(admin.locator('[data-key="darkMode"]')).toContainText('Ready to remove');
  await openFlag(admin, 'darkMode');
  await button(admin, 'Copy command').click();
  await expect(admin.getByRole('status')).toContainText('copied');
  const command = await admin.evaluate(() => navigator.clipboard.readText());
  expect(command).toMatch(/^npx flagline remove darkMode .*--as on$/);

  await admin.evaluate(() => Object.defineProperty(navigator, 'clipboard', { value: undefined }));
  await button(admin, 'Copy command').click();
  await expect(admin.getByRole('alert')).toContainText('The command is selected');
  expect(await admin.evaluate(() => `${getSelection()}`)).toBe(command);
});

test.describe('with 10,000 flags', () => {
  const flags = Object.fromEntries(Array.from({ length: 10_000 }, (_, n) => [`flag${n}`, true]));
  test.use({ flagFile: { name: 'flags.json', text: JSON.stringify({ version: 1, flags }) } });

  test('the list takes its usage from one request', async ({ admin, server }) => {
    await server.send([read('flag9999', true, 2)]);
    const asked: string[] = [];
    admin.on('request', (request) => asked.push(request.url()));
    await admin.reload();
    await admin.getByLabel('Search flags').fill('flag9999');
    await expect(admin.locator('[data-key="flag9999"]')).toContainText('Last read 2 days ago');
    expect(asked.filter((url) => url.includes('api/usage'))).toHaveLength(1);
  });
});
