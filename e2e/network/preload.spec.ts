import type { Page } from '@playwright/test';
import { readFileSync } from 'node:fs';
import type { Setup } from '../harness/setup';
import { HARNESS_BUILD } from '../support/build-demo';
import type { Site } from '../support/site';
import { expect, test } from '../support/test';

// The clock is not paused, since Playwright's hides the browser's record of its requests.
test.use({ siteFolder: HARNESS_BUILD });

const LINK = '<link rel="preload" href="flags.json" as="fetch" crossorigin>';
const BARE: Setup = { bare: true };

test.beforeEach(async ({ page, site }) => {
  // An answer then grows old only when a test says so.
  await page.addInitScript(() => void (performance.now = () => 0));
  const html = readFileSync(`${HARNESS_BUILD}/index.html`, 'utf8');
  site.endpoint('/').reply({
    body: html.replace('</head>', `${LINK}</head>`),
    headers: { 'Content-Type': 'text/html' },
  });
});

const start = (page: Page, setup: Setup) =>
  page.evaluate((setup) => window.startApp(setup as Setup), setup);

async function visit(page: Page, setup: Setup) {
  await page.goto('about:blank');
  await page.goto('/');
  await start(page, setup);
}

const preloadHasEnded = (page: Page, site: Site) =>
  page.waitForFunction((url) => performance.getEntriesByName(url).length, `${site.url}/flags.json`);

for (const [name, setup] of Object.entries({ 'a URL': BARE, httpSource: {} })) {
  test(`${name} takes up the request that the page began, under a strict policy`, async ({
    page,
    site,
  }) => {
    site.headers.set(
      'Content-Security-Policy',
      "default-src 'none'; script-src 'self'; connect-src 'self'; img-src data:; require-trusted-types-for 'script'",
    );
    site.flags.hang();
    await page.goto('/', { waitUntil: 'domcontentloaded' });
    await expect.poll(() => site.flags.requests.length).toBe(1);
    const started = start(page, setup);
    site.flags.serve({ beta: true });
    await started;
    await expect(page.locator('output')).toHaveText('on, ready');
    expect(site.flags.requests).toHaveLength(1);
  });
}

for (const policy of ['max-age=3600', 'max-age=0, stale-while-revalidate=3600', 'no-cache']) {
  test(`the next visit sees a kill switch on a host that sends ${policy}`, async ({
    page,
    site,
  }) => {
    const headers = { 'Cache-Control': policy };
    site.flags.reply({ body: { beta: true }, headers });
    await visit(page, BARE);
    await expect(page.locator('output')).toHaveText('on, ready');

    site.flags.reply({ body: { beta: false }, headers });
    await visit(page, BARE);
    await expect(page.locator('output')).toHaveText('off, ready');
    // There the browser also renews its copy, of its own accord.
    if (!policy.includes('stale')) expect(site.flags.requests).toHaveLength(2);
  });
}

test('a file that the host confirms with a 304 needs no second request', async ({ page, site }) => {
  const headers = { 'Cache-Control': 'no-cache', ETag: '"1"' };
  site.flags.reply({ body: { beta: true }, headers });
  await visit(page, BARE);
  site.flags.reply({ status: 304, headers });
  await visit(page, BARE);
  await expect(page.locator('output')).toHaveText('on, ready');
  expect(site.flags.requests).toHaveLength(2);
});

test('an answer that has lain unused is asked for again, and only once', async ({ page, site }) => {
  site.flags.serve({ beta: true });
  await page.goto('/');
  await preloadHasEnded(page, site);
  site.flags.serve({ beta: false });
  await page.evaluate((url) => {
    const [{ responseEnd }] = performance.getEntriesByName(url) as PerformanceResourceTiming[];
    performance.now = () => responseEnd + 60_000;
  }, `${site.url}/flags.json`);
  await start(page, BARE);
  await expect(page.locator('output')).toHaveText('off, ready');
  expect(site.flags.requests).toHaveLength(2);

  site.flags.serve({ beta: true });
  await page.evaluate(() => void window.flags.fetchFlags());
  await expect(page.locator('output')).toHaveText('on, ready');
  expect(site.flags.requests).toHaveLength(3);
});

test('a request with headers never gets the answer to one without', async ({ page, site }) => {
  site.flags.use((request, response) =>
    response.end(JSON.stringify({ beta: !request.headers.authorization })),
  );
  await visit(page, { source: { headers: { Authorization: 'Bearer 1' } } });
  await expect(page.locator('output')).toHaveText('off, ready');
});

test('a preload that failed is tried again', async ({ page, site }) => {
  site.flags.dropConnections();
  await page.goto('/');
  await preloadHasEnded(page, site);
  site.flags.serve({ beta: true });
  await start(page, BARE);
  await expect(page.locator('output')).toHaveText('on, ready');
});
