import { expect, START, test } from '../support/harness';
import { serveVersioned } from '../support/versioned-file';

const POLLING = { source: { poll: 5000 } };
const HOUR = 3_600_000;

test('an unchanged file costs a 304, and a changed one shows in the view', async ({
  app,
  page,
  site,
}) => {
  const statuses = serveVersioned(site.flags, { beta: true });
  await app.start(POLLING);
  await app.expectNextIn(5000);
  await app.expectNextIn(5000);
  expect(statuses).toEqual([200, 304, 304]);
  await expect(page.locator('output')).toHaveText('on, ready');

  serveVersioned(site.flags, { beta: false });
  await app.expectNextIn(5000);
  await expect(page.locator('output')).toHaveText('off, ready');
});

test('a file on another origin is revalidated with no preflight', async ({ app, otherSite }) => {
  otherSite.headers.set('Access-Control-Expose-Headers', 'ETag');
  const statuses = serveVersioned(otherSite.flags, { beta: true });
  await app.start({ ...POLLING, url: `${otherSite.url}/flags.json` });
  await app.expectNextIn(5000);
  expect(statuses).toEqual([200, 304]);
  await app.expectReady({ beta: true });

  serveVersioned(otherSite.flags, { beta: false });
  await app.expectNextIn(5000);
  await app.expectReady({ beta: false });
  expect(otherSite.flags.requests.map(({ method }) => method)).toEqual(['GET', 'GET', 'GET']);
});

test("values hold through a 200, a 500 and a 304, which renews the cache's age", async ({
  app,
  site,
}) => {
  const setup = { ...POLLING, cache: { maxAge: 8000 } };
  serveVersioned(site.flags, { beta: true });
  await app.start(setup);
  await app.setRandom(0);

  site.flags.reply({ status: 500 });
  await app.expectNextIn(5000);
  expect(await app.state()).toEqual({
    values: { beta: true },
    status: 'stale',
    error: 'flags.json: HTTP 500. (FL304)',
  });

  const statuses = serveVersioned(site.flags, { beta: true });
  await app.expectNextIn(5000);
  expect(statuses).toEqual([304]);
  await app.expectReady({ beta: true });

  site.flags.reply({ status: 500 });
  await app.start(setup);
  expect(await app.state()).toMatchObject({ values: { beta: true }, status: 'stale' });
});

test('failures back off with jitter up to a minute, and a good answer resets the pace', async ({
  app,
  site,
}) => {
  site.flags.reply({ status: 503 });
  await app.start({ ...POLLING, blocking: false });
  // The first wait was drawn before the jitter was fixed.
  await app.setRandom(0);
  await app.setHidden(false);
  await app.settle();
  for (const wait of [10_000, 20_000, 30_000]) await app.expectNextIn(wait);
  await app.setRandom(0.5);
  await app.expectNextIn(30_000);
  site.flags.serve({ beta: true });
  await app.expectNextIn(45_000);
  await app.expectNextIn(5000);
});

for (const status of [401, 403]) {
  test(`polling goes on after a ${status}, with back-off`, async ({ app, site }) => {
    site.flags.serve({ beta: true });
    await app.start(POLLING);
    await app.setRandom(0.5);
    site.flags.reply({ status });
    for (const wait of [5000, 7500, 15_000]) await app.expectNextIn(wait);
    expect(await app.state()).toEqual({
      values: { beta: true },
      status: 'stale',
      error: `flags.json: HTTP ${status}. (FL304)`,
    });

    site.flags.serve({ beta: false });
    await app.expectNextIn(30_000);
    await app.expectReady({ beta: false });
    await app.expectNextIn(5000);
  });
}

for (const how of ['fetchFlags()', 'a new context']) {
  test(`${how} does not wait for the back-off after a 401`, async ({ app, page, site }) => {
    site.flags.serve({ beta: true });
    await app.start({ source: { poll: 5000, shared: true } });
    site.flags.reply({ status: 401 });
    await app.expectNextIn(5000);
    expect(await app.state()).toMatchObject({ values: { beta: true }, status: 'stale' });

    site.flags.serve({ beta: false });
    if (how === 'fetchFlags()') await page.evaluate(() => void window.flags.fetchFlags());
    else await app.setContext({ user: { id: 'u-17' } });
    await app.expectReady({ beta: false });
    await app.expectNextIn(5000);
  });
}

for (const retryAfter of [
  '120',
  new Date(START + 125_000).toUTCString(),
  new Date(START + 125_000).toISOString(),
]) {
  test(`a 429 with Retry-After: ${retryAfter} is waited out, even if the tab returns`, async ({
    app,
    site,
  }) => {
    site.flags.serve({ beta: true });
    await app.start(POLLING);
    site.flags.reply({ status: 429, headers: { 'Retry-After': retryAfter } });
    await app.expectNextIn(5000);
    await app.setHidden(true);
    await app.setHidden(false);
    expect(await app.begun('requests')).toBe(2);
    await app.expectNextIn(120_000);
  });
}

test('a request that hangs is given up and tried again', async ({ app, page, site }) => {
  site.flags.serve({ beta: true });
  await app.start(POLLING);
  await app.setRandom(0);
  site.flags.hang();
  await page.clock.runFor(5000);
  await expect.poll(() => site.flags.requests.length).toBe(2);
  await page.clock.runFor(9999);
  await app.expectReady({ beta: true });

  await app.pass(1);
  expect(await app.state()).toEqual({
    values: { beta: true },
    status: 'stale',
    error: 'flags.json: timed out after 10000 ms. (FL304)',
  });
  await expect.poll(() => site.flags.requests[1].socket.destroyed).toBe(true);
  site.flags.serve({ beta: false });
  await app.expectNextIn(5000);
  await app.expectReady({ beta: false });
});

test('a hidden tab does not poll, and asks once on its return', async ({ app, site }) => {
  site.flags.serve({ beta: true });
  await app.start(POLLING);
  await app.setHidden(true);
  site.flags.serve({ beta: false });
  await app.expectNoRequestFor(HOUR);

  await app.setHidden(false);
  await app.expectReady({ beta: false });
  expect(site.flags.requests).toHaveLength(2);
  await app.expectNextIn(5000);
});

test('a device that comes back online asks once, without waiting', async ({
  app,
  context,
  site,
}) => {
  site.flags.serve({ beta: true });
  await app.start(POLLING);
  await context.setOffline(true);
  await app.expectNextIn(5000);
  expect(await app.state()).toMatchObject({ values: { beta: true }, status: 'stale' });

  site.flags.serve({ beta: false });
  await context.setOffline(false);
  await app.expectReady({ beta: false });
  expect(await app.begun('requests')).toBe(3);
});
