import { expect, type Page } from '@playwright/test';

const check = expect.configure({ timeout: 30_000 });

/** The server renders with the flags, and the browser hydrates on them without asking again. */
export async function expectFlagsOnFromServer(page: Page): Promise<void> {
  const html = await (await page.request.get('/beta')).text();
  for (const text of ['New checkout', 'Dark', 'Beta page']) expect(html).toContain(`>${text}</p>`);

  const requests = await openHydrated(page, '/product');
  expect(requests.filter((url) => url.endsWith('flags.json'))).toEqual([]);
  const button = await page.getByRole('button').elementHandle();
  const countBeforeClick = requests.length;
  await button?.click();
  await check(page.getByRole('button')).toHaveText('Likes: 1');
  expect(await button?.textContent(), "the server's element is kept").toBe('Likes: 1');
  expect(requests.slice(countBeforeClick), 'the deferred code').toContainEqual(
    expect.stringMatching(/\.js$/),
  );
}

/** The server redirects from a guarded route, and leaves a flagged `@defer` block out. */
export async function expectFlagsOffFromServer(page: Page, angular: number): Promise<void> {
  const refusal = await page.request.get('/beta', { maxRedirects: 0 });
  expect(await refusal.text()).not.toContain('Beta page');
  if (angular === 19) {
    // It sends the redirect's page at the URL that was asked for.
    expect(await refusal.text()).toContain('Pricing page');
  } else {
    expect([refusal.status(), refusal.headers()['location']]).toEqual([
      302,
      expect.stringMatching(/\/pricing$/),
    ]);
  }

  await openHydrated(page, '/product');
  await check(page.locator('h2')).toHaveText('Product');
  await check(page.getByRole('button')).toHaveCount(0);
}

/** Gives a list of the page's requests, which goes on growing. */
async function openHydrated(page: Page, path: string): Promise<string[]> {
  const requests: string[] = [];
  page.on('request', (request) => requests.push(request.url()));
  await page.goto(path);
  // Angular takes this attribute off each component that it hydrates.
  await check(page.locator('app-product:not([ngh])')).toBeAttached();
  return requests;
}
