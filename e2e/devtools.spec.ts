import { AxeBuilder } from '@axe-core/playwright';
import type { Page } from '@playwright/test';
import { fixtureApp } from './support/fixture-app';
import { headline, HEADLINES, nextPoll, shopAs } from './support/shop';
import { builtFile, expect, test } from './support/test';

const SHORTCUT = 'Control+Shift+F';
const panel = (page: Page) => page.getByRole('dialog', { name: 'Feature flags' });
const search = (page: Page) => panel(page).getByRole('searchbox');
const button = (page: Page, name: string) => panel(page).getByRole('button', { name });
const control = (page: Page, key: string) => panel(page).getByLabel(key, { exact: true });
const launcher = (page: Page) => page.getByRole('button', { name: 'Flags', exact: true });
const row = (page: Page, key: string) =>
  panel(page)
    .getByRole('listitem')
    .filter({ has: page.getByRole('heading', { name: key, exact: true }) });

async function open(page: Page, url?: string) {
  if (url) await page.goto(url);
  await expect(headline(page)).toBeVisible();
  await page.keyboard.press(SHORTCUT);
  await expect(search(page)).toBeFocused();
  await expect(panel(page).getByRole('status')).toHaveText('ready');
}

test.describe('in a production build', () => {
  test.beforeEach(({ site }) => site.flags.serve(builtFile('flags.json')));

  test('there is no button, and the panel downloads at the shortcut', async ({ page, site }) => {
    const downloads = () => site.paths.filter((path) => path.startsWith('/panel-'));
    await page.goto('/');
    await expect(headline(page)).toHaveText(HEADLINES.sale);
    await expect(page.locator('flagline-devtools')).toHaveCount(0);
    expect(downloads()).toEqual([]);
    await open(page);
    expect(downloads()).toHaveLength(1);
  });

  test('a keyboard changes a flag, and Escape gives focus back', async ({ page }) => {
    await page.goto('/');
    const link = page.getByRole('link').first();
    await link.focus();
    await open(page);
    await page.keyboard.type('fifth');
    await expect(panel(page).getByRole('listitem')).toHaveCount(1);
    for (let stop = 0; stop < 4; stop++) await page.keyboard.press('Tab');
    await page.keyboard.press('Space');
    await expect(headline(page)).toHaveText(HEADLINES.everyday);
    await expect(control(page, 'sale')).toBeFocused();
    await page.keyboard.press('Escape');
    await expect(panel(page)).toHaveCount(0);
    await expect(link).toBeFocused();
  });

  test('keys outside "allow" are locked, against a link too', async ({ page }) => {
    await open(page, '/?ff=!checkout');
    await expect(control(page, 'checkout')).toBeDisabled();
    await expect(control(page, 'checkout')).toBeChecked();
    await expect(row(page, 'checkout')).toContainText('locked');
    await expect(row(page, 'sale')).not.toContainText('locked');
  });

  test('a copied link gives exactly the same overrides', async ({ page, context }) => {
    await context.grantPermissions(['clipboard-read', 'clipboard-write']);
    await open(page, '/');
    await control(page, 'sale').click();
    await control(page, 'addButton').selectOption('warm');
    await button(page, 'Copy link').click();
    await expect(panel(page)).toContainText('Link copied');
    const link = await page.evaluate(() => navigator.clipboard.readText());
    await button(page, 'Reset all').click();
    await expect(headline(page)).toHaveText(HEADLINES.sale);
    await control(page, 'ratings').click();

    await open(page, link);
    await expect(headline(page)).toHaveText(HEADLINES.everyday);
    await panel(page).getByLabel('Overridden').check();
    await expect(panel(page).getByRole('heading', { level: 3 })).toHaveText(['addButton', 'sale']);
    await expect(control(page, 'addButton')).toHaveValue('warm');
  });

  test('a reset outlives a reload of a page opened by link', async ({ page }) => {
    await open(page, '/?a=b&ff=!sale');
    await button(page, 'Reset all').click();
    await expect(page).toHaveURL('/?a=b');
    await page.reload();
    await expect(headline(page)).toHaveText(HEADLINES.sale);
  });

  test('it follows the user, the status and the error', async ({ page, site }) => {
    await page.goto('/');
    const user = page.getByRole('radio', { name: /u-\d+/ }).first();
    const [id] = /u-\d+/.exec(await user.ariaSnapshot())!;
    await shopAs(page, id);
    await open(page);
    await panel(page).getByText(`Context user ${id}`).click();
    await expect(panel(page).locator('pre')).toContainText(`"id": "${id}"`);
    site.flags.reply({ status: 500 });
    await nextPoll(page);
    await expect(panel(page).getByRole('status')).toContainText('stale');
    await expect(panel(page).getByRole('alert')).toContainText('500');
  });

  test('it works with no inline style allowed, and with Trusted Types', async ({ page, site }) => {
    site.headers.set(
      'Content-Security-Policy',
      "default-src 'self'; require-trusted-types-for 'script'",
    );
    await open(page, '/');
    await expect(panel(page)).toHaveCSS('width', '440px');
    await control(page, 'sale').click();
    await expect(headline(page)).toHaveText(HEADLINES.everyday);
  });

  test("the page's styles change nothing in it", async ({ page }) => {
    const looks = () =>
      panel(page).evaluate((dialog) =>
        [dialog, ...dialog.querySelectorAll('*')].map((each) => {
          const { font, color, letterSpacing, textTransform, direction, visibility } =
            getComputedStyle(each);
          const box = JSON.stringify(each.getBoundingClientRect());
          return [box, font, color, letterSpacing, textTransform, direction, visibility].join();
        }),
      );
    await open(page, '/');
    await panel(page).getByText('Context').click();
    const before = await looks();
    await page.addStyleTag({
      content: `* { font: italic 40px/3 serif !important; color: red !important; --ink: red;
        letter-spacing: 4px !important; text-transform: uppercase !important;
        direction: rtl !important; visibility: hidden !important }
        body { transform: scale(.5) } body > * { display: none !important }`,
    });
    expect(await looks()).toEqual(before);
  });

  for (const [colorScheme, width] of [
    ['light', 1280],
    ['dark', 360],
  ] as const) {
    test(`it fits and passes axe: ${colorScheme}, ${width} px wide`, async ({ page }) => {
      await page.emulateMedia({ colorScheme });
      await page.setViewportSize({ width, height: 740 });
      await open(page, '/?ff=addButton:warm,pageSize:many');
      await panel(page).getByText('Context').click();
      const { violations, passes } = await new AxeBuilder({ page })
        .include('flagline-devtools')
        .analyze();
      expect(violations).toEqual([]);
      expect(passes.map(({ id }) => id)).toContain('color-contrast');
      await expect(panel(page)).toBeInViewport({ ratio: 1 });
      const body = panel(page).locator('.body');
      expect(await body.evaluate((each) => each.scrollWidth - each.clientWidth)).toBe(0);
    });
  }
});

test.describe('in a development build without withOverrides', () => {
  test.use({ siteFolder: fixtureApp('devtools-app') });

  const valueOf = (page: Page, key: string) =>
    page.evaluate((key) => (window as any).flags.explain(key).value, key);

  test('a button opens it, and each flag says why it has its value', async ({ page, site }) => {
    const flags = {
      cart: false,
      express: { requires: ['cart'], enabled: true },
      promo: { rules: [{ users: ['u-17'] }, { when: 'true' }] },
    };
    site.flags.serve({ version: 1, flags });
    await page.goto('/');
    await launcher(page).click();
    await expect(row(page, 'express')).toContainText('DISABLED, requires cart');
    await expect(row(page, 'promo')).toContainText('TARGETING_MATCH, rule 2');
    await control(page, 'promo').click();
    await expect(row(page, 'promo').locator('.layer')).toHaveText('override');
    await button(page, 'Clear the override of promo').click();
    await expect(row(page, 'promo').locator('.layer')).toHaveText('source');
    await button(page, 'Close').click();
    await expect(launcher(page)).toBeFocused();
  });

  test('a typed value applies only if it fits, and outlives an answer', async ({ page, site }) => {
    site.flags.serve({ size: 6, tags: ['a'], title: 'Shop' });
    await open(page, '/');
    for (const [key, text, value] of [
      ['size', 'many', 6],
      ['size', '12', 12],
      ['tags', '["b"]', ['b']],
      ['tags', '{}', ['b']],
      ['title', '42', '42'],
    ] as const) {
      await control(page, key).fill(text);
      await page.keyboard.press('Enter');
      expect(await valueOf(page, key)).toEqual(value);
      if (text === 'many') await expect(row(page, key)).toContainText('Enter a number');
    }
    await control(page, 'title').fill('half a wo');
    site.flags.serve({ added: true, size: 6, title: 'Shop' });
    await page.evaluate(() => void (window as any).flags.fetchFlags());
    await expect(row(page, 'added')).toBeVisible();
    await expect(control(page, 'title')).toHaveValue('half a wo');
    await page.keyboard.press('Escape');
    await expect(panel(page)).toHaveCount(0);
    expect(await valueOf(page, 'title')).toBe('42');
  });

  test('with no clipboard, the link is shown to copy', async ({ page, site }) => {
    site.flags.serve({ a: false });
    await page.addInitScript(() => delete (Navigator.prototype as any).clipboard);
    await open(page, '/?ff=a');
    await button(page, 'Copy link').click();
    await expect(control(page, 'Link')).toHaveValue(`${site.url}/?ff=reset%2Ca`);
    await expect(control(page, 'Link')).toBeFocused();
  });

  test('markup in a flag or the context stays text', async ({ page, site }) => {
    const markup = '<img src=x>';
    const flag = { description: markup, variants: { [markup]: markup }, default: markup };
    site.flags.serve({ version: 1, flags: { [markup]: flag } });
    await open(page, '/');
    await page.evaluate((id) => (window as any).flags.setContext({ user: { id } }), markup);
    await expect(row(page, markup).locator('.description')).toHaveText(markup);
    await expect(panel(page).locator('summary')).toContainText(markup);
    await expect(panel(page).locator('img')).toHaveCount(0);
  });

  test('of 10,000 flags it draws a page, and finds any', async ({ page, site }) => {
    site.flags.serve(Array.from({ length: 10_000 }, (_, index) => `flag${index}`));
    await open(page, '/');
    await expect(panel(page)).toContainText('Showing 50 of 10,000');
    await button(page, 'Show more').click();
    await expect(panel(page).getByRole('listitem')).toHaveCount(100);
    await expect(control(page, 'flag50')).toBeFocused();
    await search(page).fill('FLAG9999');
    await control(page, 'flag9999').click();
    expect(await valueOf(page, 'flag9999')).toBe(false);
  });
});
