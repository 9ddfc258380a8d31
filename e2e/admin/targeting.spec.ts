import type { Locator, Page } from '@playwright/test';
import {
  button,
  changes,
  createFlag,
  expect,
  field,
  killSwitch,
  launch,
  review,
  rule,
  save,
  test,
} from './support/test';

async function compare(
  page: Page,
  position: number,
  attribute: string,
  operator: string,
  values: string,
): Promise<Locator> {
  const row = page.getByRole('group', { name: `Condition ${position}` });
  await field(row, 'Attribute').fill(attribute);
  await field(row, 'Operator').selectOption({ label: operator });
  await field(row, 'Values').fill(values);
  return row;
}

async function addRuleWith(page: Page, condition: string): Promise<void> {
  await button(page, 'Add rule').click();
  await button(page, `Add ${condition}`).click();
}

test.beforeEach(({ admin }) => createFlag(admin, 'offer'));

test('a flag is given to staff only', async ({ admin, server }) => {
  await addRuleWith(admin, 'Groups');
  await field(admin, 'Groups').fill('staff');
  await save(admin);
  expect(server.read().flags.offer.environments).toEqual({
    production: { rules: [{ groups: ['staff'] }] },
  });
  await killSwitch(admin, 'offer').click();
  await expect(changes(admin)).toHaveText([/staff/]);
  await button(admin, 'Switch on').click();
  await expect(killSwitch(admin, 'offer')).toBeChecked();
  expect(await server.valueFor('offer', { id: 'a', groups: ['staff'] })).toBe(true);
  expect(await server.valueFor('offer', { id: 'b', groups: ['beta'] })).toBe(false);
});

test('"country is DE or AT, and plan is pro" is built from lists and boxes', async ({
  admin,
  server,
}) => {
  await addRuleWith(admin, 'Attributes');
  await compare(admin, 1, 'country', 'is', 'DE, AT');
  await button(admin, 'Add condition').click();
  await compare(admin, 2, 'plan', 'is', 'pro');
  await expect(rule(admin, 1)).toContainText('country is DE or AT, and plan is pro');
  await launch(admin, 'offer');
  const users = [
    ['DE', 'pro'],
    ['AT', 'pro'],
    ['FR', 'pro'],
    ['AT', 'free'],
  ];
  const values = users.map(([country, plan]) => server.valueFor('offer', { country, plan }));
  expect(await Promise.all(values)).toEqual([true, true, false, false]);
  await admin.reload();
  await expect(field(admin, 'Values').first()).toHaveValue('DE, AT');
});

test('the builder tells numbers, text and yes or no apart, and keeps them apart', async ({
  admin,
  server,
}) => {
  const stored = () => server.read().flags.offer.environments.production.rules[0].when;
  await addRuleWith(admin, 'Attributes');
  await compare(admin, 1, 'age', 'is', '18');
  await button(admin, 'Add condition').click();
  await field(await compare(admin, 2, 'tier', 'is', '2'), 'The app sends it as').selectOption(
    'text',
  );
  await button(admin, 'Add condition').click();
  await compare(admin, 3, 'verified', 'is', 'yes');
  await button(admin, 'Add condition').click();
  await compare(admin, 4, 'company.zip', 'is', '01234');
  await save(admin);
  const rest = "user.tier === '2' && user.verified === true && company.zip === '01234'";
  expect(stored()).toBe(`user.age === 18 && ${rest}`);

  await admin.reload();
  await field(admin, 'Operator').first().selectOption({ label: 'is at least' });
  await save(admin);
  expect(stored()).toBe(`user.age >= 18 && ${rest}`);
});

test('an unfinished condition is refused, not left out', async ({ admin, server }) => {
  await addRuleWith(admin, 'Attributes');
  await compare(admin, 1, 'country', 'is', 'DE');
  await button(admin, 'Add condition').click();
  await compare(admin, 2, 'plan', 'is', '');
  await button(admin, 'Save').click();
  await expect(admin.getByText('A condition is unfinished')).toBeVisible();
  await expect(field(admin, 'Values').first()).toHaveValue('DE');
  expect(server.read().flags.offer).toEqual({ enabled: false });
});

test('an expression that the builder cannot say is shown as text', async ({ admin, server }) => {
  const when = "user.a + user.b > 3 || user.plan === 'pro'";
  await server.change('PUT', 'offer', { rules: [{ when }] });
  await expect(field(admin, 'Expression')).toHaveValue(when);
  await expect(button(admin, 'Use the builder')).toHaveCount(0);
});

for (const [slip, meaning] of [
  ["user.country === 'DE' || 'AT'", "['DE', 'AT'].includes(user.country)"],
  ['user.country === DE', "user.country === 'DE'"],
]) {
  test(`${slip} gets a warning with its likely meaning`, async ({ admin }) => {
    await addRuleWith(admin, 'Attributes');
    await button(admin, 'Edit as text').click();
    await field(admin, 'Expression').fill(slip);
    await button(admin, 'Save').click();
    await expect(review(admin).locator('.banner')).toContainText(meaning);
    await button(admin, 'Save changes').click();
    await expect(admin.locator('[data-key="offer"]')).toContainText('Has warnings');
    await expect(admin.locator('.editor .banner')).toContainText(meaning);
  });
}

test('an A/B test of two wordings gives each to about half', async ({ admin, server }) => {
  await button(admin, 'Add A/B test').click();
  await expect(field(admin, 'Value of variant 1')).toBeFocused();
  await admin.keyboard.type('Order');
  await field(admin, 'Value of variant 2').fill('Order now!');
  await field(admin, 'Name of variant 1').fill('plain');
  await expect(field(admin, 'Share of plain')).toHaveValue('50');
  await launch(admin, 'offer');
  const values = await server.valuesForCrowd('offer');
  expect(new Set(values)).toEqual(new Set(['Order', 'Order now!']));
  expect(Math.abs(values.filter((value) => value === 'Order').length - 50)).toBeLessThan(15);

  await field(admin, 'Name of variant 2').fill('plain');
  await expect(field(admin, 'Name of variant 2')).toHaveAccessibleDescription(/still called B/);
  await field(admin, 'Name of variant 2').fill('bold');
  await save(admin);
  expect(await server.valuesForCrowd('offer')).toEqual(values);
});

test('two 50% rules that were meant as a test get a warning', async ({ admin }) => {
  for (const [index, wording] of ['Order', 'Order now!'].entries()) {
    await button(admin, 'Add percentage rollout').click();
    const added = rule(admin, index + 1);
    await field(added, 'Rollout, exact percentage').fill('50');
    await field(added, 'Serves value').selectOption('other');
    await field(added, 'Value').fill(wording);
  }
  await button(admin, 'Save').click();
  await expect(review(admin).locator('.banner').filter({ hasText: 'split' })).toBeVisible();
});

// The server goes by the real date, so these are far ahead of it.
test.describe('in Los Angeles', () => {
  test.use({ timezoneId: 'America/Los_Angeles' });

  test('a launch on Monday at nine is at nine there', async ({ admin, server }) => {
    await addRuleWith(admin, 'From');
    await expect(field(admin, 'From')).toHaveAccessibleDescription(/Los Angeles/);
    await field(admin, 'From').fill('2099-12-28T09:00');
    await killSwitch(admin, 'offer').click();
    await expect(changes(admin)).toContainText(/Mon, Dec 28, 2099, 9:00\sAM PST/);
    await button(admin, 'Save and switch on').click();
    await expect(button(admin, 'Save')).toBeHidden();
    expect(server.read().flags.offer.environments.production.rules).toEqual([
      { from: '2099-12-28T09:00:00-08:00' },
    ]);
    expect(await server.valueFor('offer', {}, 'production', '2099-12-28T16:59:00Z')).toBe(false);
    expect(await server.valueFor('offer', {}, 'production', '2099-12-28T17:00:00Z')).toBe(true);
  });

  test('a stored date with no zone is shown on the local clock', async ({ admin, server }) => {
    await server.change('PUT', 'offer', { rules: [{ until: '2099-12-28 09:00' }] });
    await expect(field(admin, 'Until')).toHaveValue('2099-12-28T01:00');
  });

  test("a ramp starts at today's percentage, and each step has the offset of its own day", async ({
    admin,
    server,
  }) => {
    await admin.clock.setFixedTime('2100-01-04T18:30:20Z');
    await button(admin, 'Add percentage rollout').click();
    await field(admin, 'Rollout').fill('10');
    await button(admin, 'Raise it on a schedule').click();
    await field(admin, 'Step 2 starts').fill('2100-07-05T09:00');
    await field(admin, 'Step 2 reaches').fill('100');
    await save(admin);
    expect(server.read().flags.offer.environments.production.rules[0].rollout).toEqual([
      { at: '2100-01-04T10:30:00-08:00', percent: 10 },
      { at: '2100-07-05T09:00:00-07:00', percent: 100 },
    ]);
    await button(admin, 'Use one percentage').click();
    await expect(field(admin, 'Rollout')).toHaveValue('10');
  });
});
