import { HEADLINES, headline, nextPoll } from './support/shop';
import type { Site } from './support/site';
import { expect, test } from './support/test';

for (const flag of ['workshops', 'checkout'] as const) {
  test.describe(`/${flag}`, () => {
    test('a deep link opens when its flag is on', async ({ page, site }) => {
      site.flags.serve({ [flag]: true });
      await page.goto(`/${flag}`);
      await expect(headline(page)).toHaveText(HEADLINES[flag]);
      await expect(page).toHaveURL(`/${flag}`);
    });

    test('a deep link redirects when its flag is off', async ({ page, site }) => {
      site.flags.serve({ [flag]: false });
      await page.goto(`/${flag}`);
      await expect(headline(page)).toHaveText(HEADLINES.unavailable);
      await expect(page).toHaveURL('/unavailable');
    });

    test('the open page is left when its flag turns off, and not for another flag', async ({
      page,
      site,
    }) => {
      site.flags.serve({ [flag]: true });
      await page.goto(`/${flag}`);
      await expect(headline(page)).toHaveText(HEADLINES[flag]);

      site.flags.serve({ [flag]: true, announcement: 'Unrelated news' });
      await nextPoll(page);
      await expect(page.getByText('Unrelated news', { exact: true })).toBeVisible();
      await expect(page).toHaveURL(`/${flag}`);

      site.flags.serve({ [flag]: false });
      await nextPoll(page);
      await expect(headline(page)).toHaveText(HEADLINES.unavailable);
      await expect(page).toHaveURL('/unavailable');
    });
  });
}

test.describe('the lazy workshops chunk', () => {
  const downloads = (site: Site) => site.paths.filter((path) => /workshops.*\.js$/.test(path));

  test('is not downloaded until its flag is on', async ({ page, site }) => {
    site.flags.serve({ workshops: false });
    await page.goto('/workshops');
    await page.getByRole('link', { name: 'Browse plants' }).click();
    await expect(headline(page)).toHaveText(HEADLINES.everyday);
    // Two more polls give a wrongly started preload the time to arrive.
    for (const announcement of ['First poll', 'Second poll']) {
      site.flags.serve({ workshops: false, announcement });
      await nextPoll(page);
      await expect(page.getByText(announcement, { exact: true })).toBeVisible();
    }
    expect(downloads(site)).toEqual([]);

    site.flags.serve({ workshops: true });
    await nextPoll(page);
    await page.getByRole('link', { name: 'Workshops' }).click();
    await expect(headline(page)).toHaveText(HEADLINES.workshops);
    expect(downloads(site)).toHaveLength(1);
  });

  test('is preloaded when its flag is on, though the flags come after the first page', async ({
    page,
    site,
  }) => {
    site.flags.hang();
    await page.goto('/');
    await expect(page.getByRole('progressbar')).toBeVisible();
    site.flags.serve({ workshops: true });
    await expect.poll(() => downloads(site)).toHaveLength(1);
  });
});
