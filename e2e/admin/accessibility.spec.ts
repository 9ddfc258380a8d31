import { withWideText } from '../support/layout';
import { check } from './support/accessibility';
import { button, expect, field, openFlag, rule, test } from './support/test';

for (const [name, width, colorScheme] of [
  ['a desktop, light', 1280, 'light'],
  ['a phone, dark', 320, 'dark'],
] as const) {
  test.describe(name, () => {
    test.use({ viewport: { width, height: 800 }, colorScheme });

    test('every view passes axe and fits the screen', async ({ admin, server }) => {
      test.slow();
      await check(admin);
      await button(admin, 'New flag').click();
      await check(admin);
      await admin.keyboard.press('Escape');
      await openFlag(admin, 'newCheckout');
      await button(admin, 'Edit as text').click();
      await field(admin, 'Expression').fill('(');
      await button(admin, 'Save').click();
      await expect(field(admin, 'Expression')).toBeFocused();
      await server.change('PATCH', 'newCheckout', { owner: 'shop' });
      await expect(button(admin, 'Keep my changes on top')).toBeVisible();
      await check(admin);
      await button(admin, 'JSON').click();
      await check(admin);
      await button(admin, 'Discard').click();
      await button(admin, 'Evaluate').click();
      await expect(admin.getByRole('row')).toHaveCount(7);
      await check(admin);
      await button(admin, 'History').click();
      await expect(button(admin, 'Undo')).toBeVisible();
      await check(admin);
      await button(admin, 'Sign out').click();
      await expect(field(admin, 'Admin token')).toBeVisible();
      await check(admin);
    });

    test('every form and dialog passes axe and fits the screen', async ({ admin }) => {
      test.slow();
      await button(admin, 'Add environment').click();
      await check(admin);
      await admin.keyboard.press('Escape');
      await openFlag(admin, 'newCheckout');
      await button(admin, 'Add A/B test').click();
      await button(admin, 'Save').click();
      await expect(button(admin, 'Save changes')).toBeVisible();
      await check(admin);
      await admin.keyboard.press('Escape');
      await button(admin, 'Add condition').click();
      await expect(field(admin, 'Attribute').nth(1)).toBeFocused();
      await field(admin, 'Values').last().fill('18');
      await button(admin, 'Raise it on a schedule').click();
      await expect(field(admin, 'Step 2 starts')).toBeFocused();
      await button(rule(admin, 1), 'Add From').click();
      await expect(field(admin, 'From')).toBeFocused();
      await button(rule(admin, 1), 'Add Segment').click();
      await expect(field(admin, 'Segment')).toBeFocused();
      await check(admin);
      await button(admin, 'Segments').click();
      await field(admin.getByRole('group', { name: 'Segment staff' }), 'Values').fill(
        '@example.org',
      );
      await check(admin);
    });
  });
}

test('on a phone, going back from a flag returns to its place in the list', async ({ admin }) => {
  await admin.setViewportSize({ width: 375, height: 700 });
  await openFlag(admin, 'banner');
  await expect(field(admin, 'Search flags')).toBeHidden();
  await admin.getByRole('button', { name: 'All flags' }).click();
  await expect(admin.locator('[data-key="banner"]')).toBeFocused();
});

test('on a phone, the reason for a refused save has the width of the bar', async ({ admin }) => {
  await admin.setViewportSize({ width: 320, height: 800 });
  await openFlag(admin, 'newCheckout');
  await button(admin, 'Edit as text').click();
  await field(admin, 'Expression').fill('(');
  await button(admin, 'Save').click();
  const reason = await admin.locator('.save-bar .problem').boundingBox();
  const row = await admin.locator('.save-bar .row').boundingBox();
  expect(reason!.width).toBe(row!.width);
});

test('on a phone, nothing covers the title', async ({ admin }) => {
  const title = admin.getByRole('heading', { name: 'Flagline' });
  const covered = () => title.evaluate((each) => each.scrollWidth - each.clientWidth);
  for (const width of [320, 375, 414]) {
    await admin.setViewportSize({ width, height: 800 });
    expect([await covered(), await withWideText(admin, covered)], `${width} px`).toEqual([0, 0]);
  }
});
