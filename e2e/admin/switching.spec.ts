import { mkdirSync, rmSync } from 'node:fs';
import {
  button,
  changes,
  createFlag,
  expect,
  field,
  killSwitch,
  openFlag,
  review,
  test,
} from './support/test';

test('switching on stores the unsaved rule that is shown', async ({ admin, server }) => {
  await createFlag(admin, 'reports');
  await button(admin, 'Add rule').click();
  await button(admin, 'Add Segment').click();
  await field(admin, 'Segment').selectOption('staff');
  await killSwitch(admin, 'reports').click();
  await expect(changes(admin)).toHaveText([/In production, reports.*staff/]);
  expect(server.read().flags.reports).toEqual({ enabled: false });
  await button(admin, 'Save and switch on').click();
  await expect(button(admin, 'Save')).toBeHidden();
  expect(await server.valueFor('reports', { email: 'ada@example.com' })).toBe(true);
  expect(await server.valueFor('reports', { email: 'bob@example.org' })).toBe(false);
  expect(await server.valueFor('reports', { email: 'ada@example.com' }, 'staging')).toBe(false);
});

test('a flag stays off if its unsaved rule is refused', async ({ admin, server }) => {
  await createFlag(admin, 'reports');
  await button(admin, 'Add rule').click();
  await button(admin, 'Add Attributes').click();
  await killSwitch(admin, 'reports').click();
  await expect(admin.getByText('reports stays off')).toBeVisible();
  await expect(admin.getByText('A condition is unfinished')).toBeVisible();
  expect(server.read().flags.reports).toEqual({ enabled: false });
});

test('switching on shows the flags that come on with it, and Escape leaves all off', async ({
  admin,
  server,
}) => {
  await server.change('PUT', 'hints', { requires: ['oldSearch'] });
  await killSwitch(admin, 'oldSearch').press('Enter');
  await expect(changes(admin)).toHaveCount(2);
  await expect(changes(admin).filter({ hasText: 'In production, hints' })).toContainText(
    'More people may get it',
  );
  await admin.keyboard.press('Enter');
  await admin.keyboard.press('Escape');
  await expect(killSwitch(admin, 'oldSearch')).toBeEnabled();
  await expect(killSwitch(admin, 'oldSearch')).toBeFocused();
  expect(await server.valueFor('oldSearch', {})).toBe(false);
});

test('a review that has gone out of date is shown again', async ({ admin, server }) => {
  await killSwitch(admin, 'oldSearch').click();
  await expect(changes(admin)).toHaveCount(1);
  await server.change('PUT', 'hints', { requires: ['oldSearch'] });
  await button(admin, 'Switch on').click();
  await expect(review(admin)).toContainText('Something else changed while you were reading');
  await expect(changes(admin)).toHaveCount(2);
  expect(await server.valueFor('hints', {})).toBe(false);
  await button(admin, 'Switch on').click();
  await expect.poll(() => server.valueFor('hints', {})).toBe(true);
});

test('a switch that gives nobody anything asks nothing', async ({ admin, server }) => {
  await server.change('PUT', 'idle', { enabled: false, rules: [{ rollout: 0 }] });
  await killSwitch(admin, 'idle').click();
  await expect(killSwitch(admin, 'idle')).toBeChecked();
});

test('a page that is out of date can switch off, but not on', async ({ admin, server }) => {
  await admin.route('**/events', (route) => route.abort());
  await admin.reload();
  await expect(killSwitch(admin, 'cart')).toBeChecked();
  await server.change('PATCH', 'oldSearch', { owner: 'shop' });
  await killSwitch(admin, 'oldSearch').click();
  await expect(admin.getByText('Someone else changed this flag first')).toBeVisible();
  expect(await server.valueFor('oldSearch', {})).toBe(false);

  await server.change('PATCH', 'cart', { owner: 'shop' });
  await killSwitch(admin, 'cart').click();
  await expect(killSwitch(admin, 'cart')).not.toBeChecked();
  expect(await server.valueFor('cart', {})).toBe(false);
});

test('one click switches a flag off in every environment', async ({ admin, server }) => {
  const on = { enabled: true };
  await server.change('PUT', 'darkMode', { environments: { production: on, Canary: on } });
  await openFlag(admin, 'darkMode');
  await button(admin, 'Switch off in every environment').click();
  await expect(admin.getByRole('status')).toHaveText(
    'darkMode is switched off in every environment.',
  );
  for (const environment of ['production', 'staging', 'canary'])
    expect(await server.valueFor('darkMode', {}, environment), environment).toBe(false);
});

test('a store that cannot be written is announced before anyone tries, and the switch stays usable', async ({
  admin,
  server,
}) => {
  // Unlike a file's mode, this stops root too.
  const log = `${server.file}.audit.jsonl`;
  await server.stop();
  rmSync(log, { force: true });
  mkdirSync(log);
  await server.start();
  await expect(
    admin.getByRole('alert').filter({ hasText: 'Changes cannot be stored' }),
  ).toContainText('audit');
  rmSync(log, { recursive: true });
  await killSwitch(admin, 'cart').click();
  await expect(killSwitch(admin, 'cart')).not.toBeChecked();
  await expect(admin.getByRole('alert')).toHaveCount(0);
});
