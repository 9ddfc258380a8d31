import type { Setup } from './app/setup';
import { expect, offersShown, test, textIn } from './support/test';

test('when the source fails on the server, the page has the defaults and the browser asks', async ({
  page,
  site,
  shop,
}) => {
  site.flags.reply({ status: 500 });
  expect(textIn(await shop.open(''), 'status')).toBe('fallback');
  site.flags.serve({ sale: true });
  await shop.hydrate();
  expect(await offersShown(page)).toEqual(['Everyday', 'Sale']);
  await expect(page.locator('#status')).toHaveText('ready');
});

const TRANSPORTS: Record<string, Setup> = {
  fetch: {},
  interceptors: { interceptors: true },
  "the app's own HttpClient call": { source: 'httpClient' },
};
for (const [name, setup] of Object.entries(TRANSPORTS)) {
  test(`a source that hangs holds the render only until the deadline: ${name}`, async ({
    site,
    shop,
    renderer,
  }) => {
    site.flags.hang();
    const rendered = shop.render('', { ...setup, timeout: 1000 });
    await expect.poll(() => shop.askers()).toEqual(['server']);
    renderer.endWaits(1000);
    const html = await (await rendered).text();
    expect(textIn(html, 'offer')).toBe('Everyday');
    // The request's own, later limit would have reported FL304.
    expect(textIn(html, 'error')).toContain('FL303');
    await expect
      .poll(() => site.flags.requests.map(({ socket }) => socket.destroyed))
      .toEqual([true]);
  });
}

test('a missing file behind a catch-all route does not set off endless renders', async ({
  site,
  shop,
}) => {
  // The file's URL gets a page, and that page needs the file.
  const html = await (await shop.render('missing.json', { source: 'missingFile' })).text();
  expect(textIn(html, 'error')).toContain('renders a page at this URL');
  expect(site.paths).toEqual(['/shop/missing.json']);
});

test('the pages for two missing files do not ask for each other', async ({ site, shop }) => {
  const html = await (await shop.render('missing.json', { source: 'twoMissingFiles' })).text();
  expect(textIn(html, 'status')).toBe('fallback');
  expect(site.paths).toEqual(['/shop/missing.json']);
});
