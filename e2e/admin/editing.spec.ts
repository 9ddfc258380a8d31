import type { Locator, Page } from '@playwright/test';
import {
  button,
  expect,
  field,
  FLAGS,
  killSwitch,
  openFlag,
  review,
  rule,
  save,
  test,
} from './support/test';

const { newCheckout } = JSON.parse(FLAGS).flags;

/** The stored flag, with a block for production and nothing else changed. */
function withProduction(production: object): object {
  return { ...newCheckout, environments: { ...newCheckout.environments, production } };
}

async function expression(page: Page): Promise<Locator> {
  await button(page, 'Edit as text').click();
  await expect(field(page, 'Expression')).toBeFocused();
  return field(page, 'Expression');
}

/** Keeps some of the page's saves from the server until the function that it gives is called. */
async function holdSaves(page: Page, isHeld: (url: string) => boolean): Promise<() => void> {
  let release!: () => void;
  const released = new Promise<void>((resolve) => (release = resolve));
  await page.route('**/api/flags/*', async (route) => {
    if (route.request().method() === 'PUT' && isHeld(route.request().url())) await released;
    await route.continue();
  });
  return release;
}

test.beforeEach(({ admin }) => openFlag(admin, 'newCheckout'));

test('the slider and its box set a rollout, and other fields are kept', async ({
  admin,
  server,
}) => {
  await field(admin, 'Rollout').press('ArrowRight');
  await expect(field(admin, 'Rollout, exact percentage')).toHaveValue('26');
  await field(admin, 'Rollout, exact percentage').clear();
  await field(admin, 'Rollout, exact percentage').pressSequentially('0.05');
  await save(admin);
  expect(server.read().flags.newCheckout).toEqual(
    withProduction({ rules: [newCheckout.rules[0], { ...newCheckout.rules[1], rollout: 0.05 }] }),
  );
});

test('the shares of a two-way split always add up', async ({ admin, server }) => {
  await openFlag(admin, 'banner');
  await field(admin, 'Share of bold').fill('80');
  await save(admin);
  expect(Object.entries(server.read().flags.banner.environments.production.rules[0].split)).toEqual(
    [
      ['plain', 20],
      ['bold', 80],
    ],
  );
});

test('rules are added, reordered and removed by keyboard', async ({ admin, server }) => {
  await button(admin, 'Add rule').press('Enter');
  await expect(field(rule(admin, 3), 'Users')).toBeFocused();
  await admin.keyboard.type('u-1, u-2');
  await button(rule(admin, 3), 'Add Groups').press('Enter');
  await expect(field(admin, 'Groups')).toBeFocused();
  await admin.keyboard.type('beta');
  await button(rule(admin, 3), 'Move up').press('Enter');
  await expect(button(rule(admin, 2), 'Move up')).toBeFocused();
  await admin.keyboard.press('Enter');
  await expect(button(rule(admin, 1), 'Move up')).toBeFocused();
  await button(rule(admin, 3), 'Remove rule').press('Enter');
  await expect(button(admin, 'Add rule')).toBeFocused();
  await field(admin, 'Owner').press('Enter');
  await expect(admin.getByRole('heading', { name: 'Save newCheckout?' })).toBeFocused();
  await field(review(admin), 'Reason (optional)').press('Enter');
  await expect(admin.getByRole('status')).toHaveText('newCheckout is saved.');
  expect(server.read().flags.newCheckout.environments.production.rules).toEqual([
    { users: ['u-1', 'u-2'], groups: ['beta'] },
    newCheckout.rules[0],
  ]);
});

test('emptying a condition does not open its rule to everyone', async ({ admin, server }) => {
  await field(admin, 'Users').clear();
  await save(admin);
  expect(server.read().flags.newCheckout.environments.production.rules[0]).toEqual({ users: [] });
});

test('removing the last rule does not turn a flag on for everyone', async ({ admin, server }) => {
  await button(rule(admin, 2), 'Remove rule').click();
  await expect(rule(admin, 2)).toBeHidden();
  await button(rule(admin, 1), 'Remove rule').click();
  await expect(field(admin, 'Everyone gets')).toHaveValue('false');
  await save(admin);
  expect(server.read().flags.newCheckout).toEqual(withProduction({ rules: [], default: false }));
});

test('a problem is shown at its field, and nothing is saved', async ({ admin, server }) => {
  await (await expression(admin)).fill('user.country ===');
  await button(admin, 'Save').click();
  await expect(field(admin, 'Expression')).toHaveAccessibleDescription(/when/);
  await expect(field(admin, 'Expression')).toBeFocused();
  await expect(field(admin, 'Users')).toHaveAttribute('aria-invalid', 'false');
  expect(server.read().flags.newCheckout).toEqual(newCheckout);
});

test('the JSON and the form edit one draft', async ({ admin, server }) => {
  const json = field(admin, 'Definition, as JSON');
  await button(admin, 'JSON').click();
  await json.fill('{ "rules": [');
  await expect(button(admin, 'Save')).toBeDisabled();
  await json.fill('{ "rules": [{ "rolout": 5 }] }');
  await button(admin, 'Save').click();
  await expect(json).toHaveAccessibleDescription(/rolout/);
  await json.fill('{ "rules": [{ "rollout": 5 }] }');
  await button(admin, 'Form').click();
  await expect(field(admin, 'Rollout')).toHaveValue('5');
  await save(admin);
  expect(server.read().flags.newCheckout).toEqual({ rules: [{ rollout: 5 }] });
});

test('a live update leaves typed text, caret and focus alone', async ({ admin, server }) => {
  await field(admin, 'Users').fill('u-1,  u-');
  await server.change('PATCH', 'darkMode', { enabled: false });
  await expect(killSwitch(admin, 'darkMode')).not.toBeChecked();
  await admin.keyboard.type('2');
  await expect(field(admin, 'Users')).toHaveValue('u-1,  u-2');
});

test("saving over someone's rollback is refused, and the edit can go on top of it", async ({
  admin,
  server,
}) => {
  await field(admin, 'Rollout').fill('90');
  await server.change('PATCH', 'newCheckout', { enabled: false });
  await expect(admin.getByText('This flag was changed while you were editing it')).toBeVisible();
  await button(admin, 'Save').click();
  await expect(admin.getByText('Someone else changed this flag first')).toBeVisible();
  expect(server.read().flags.newCheckout.rules[1].rollout).toBe(25);
  await button(admin, 'Keep my changes on top').click();
  await save(admin);
  expect(server.read().flags.newCheckout).toMatchObject({
    enabled: false,
    environments: { production: { rules: [{}, { rollout: 90 }] } },
  });
});

test("one's own kill switch does not conflict with one's edit", async ({ admin, server }) => {
  await field(admin, 'Owner').fill('shop');
  await killSwitch(admin, 'newCheckout').click();
  await expect(admin.getByRole('status')).toContainText('switched off');
  await save(admin);
  expect(server.read().flags.newCheckout).toEqual({
    ...withProduction({ enabled: false }),
    owner: 'shop',
  });
});

test('until a write has ended, the controls that would ignore a click say so', async ({
  admin,
  server,
}) => {
  const release = await holdSaves(admin, (url) => !url.includes('dryRun'));
  await server.change('PATCH', 'newCheckout', { description: 'Newer' });
  await expect(field(admin, 'Description')).toHaveValue('Newer');
  await field(admin, 'Owner').fill('shop');
  await button(admin, 'Save').click();
  await button(admin, 'Save changes').click();
  await button(admin, 'Changes').click();
  await expect(button(admin, 'Save')).toBeDisabled();
  await expect(button(admin, 'Undo')).toBeDisabled();
  await expect(button(admin, 'Delete')).toBeDisabled();

  release();
  await expect(button(admin, 'Delete')).toBeEnabled();
  expect(server.read().flags.newCheckout.owner).toBe('shop');
});

test('a save that hangs does not hold up switching off, or undo it', async ({ admin, server }) => {
  const release = await holdSaves(admin, (url) => !url.includes('dryRun'));
  await field(admin, 'Owner').fill('shop');
  await button(admin, 'Save').click();
  const sent = admin.waitForRequest(
    (request) => request.method() === 'PUT' && !request.url().includes('dryRun'),
  );
  await button(admin, 'Save changes').click();
  await sent;
  await killSwitch(admin, 'newCheckout').click();
  await expect(killSwitch(admin, 'newCheckout')).not.toBeChecked();
  release();
  await expect(admin.locator('.save-bar .problem')).toBeVisible();
  expect(server.read().flags.newCheckout).toEqual(withProduction({ enabled: false }));
});

test('two edits before the next frame are both kept', async ({ admin, server }) => {
  await expression(admin);
  await field(admin, 'Users')
    .or(field(admin, 'Expression'))
    .evaluateAll(([users, expression]: HTMLInputElement[]) => {
      for (const [box, text] of [
        [users, 'u-1'],
        [expression, 'true'],
      ] as const) {
        box.value = text;
        box.dispatchEvent(new Event('input'));
      }
    });
  await save(admin);
  expect(server.read().flags.newCheckout.environments.production.rules).toEqual([
    { users: ['u-1'] },
    { ...newCheckout.rules[1], when: 'true' },
  ]);
});

test('a slow save leaves the focus where the user has put it since', async ({ admin }) => {
  const release = await holdSaves(admin, (url) => !url.includes('dryRun'));
  await field(admin, 'Users').fill('u-1');
  await button(admin, 'Save').click();
  await button(admin, 'Save changes').click();
  await field(admin, 'Owner').focus();
  release();
  await expect(admin.getByRole('status')).toHaveText('newCheckout is saved.');
  await expect(field(admin, 'Owner')).toBeFocused();
});

test('a slow refusal leaves the focus where the user has put it since', async ({ admin }) => {
  const release = await holdSaves(admin, () => true);
  await (await expression(admin)).fill('(');
  await button(admin, 'Save').click();
  await field(admin, 'Owner').focus();
  release();
  await expect(admin.locator('.problems').getByText('when')).toBeVisible();
  await expect(field(admin, 'Owner')).toBeFocused();
});

test('a save from the bar puts the focus on the heading, as the bar goes', async ({ admin }) => {
  await field(admin, 'Owner').fill('shop');
  await save(admin);
  await expect(admin.getByRole('heading', { name: 'newCheckout' })).toBeFocused();
});
