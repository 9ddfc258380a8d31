import type { Page } from '@playwright/test';
import type { FlagEvent } from 'ngx-flagline';
import { json } from 'node:stream/consumers';
import { expect, START, test as base } from '../support/harness';

interface Collector {
  readonly batches: FlagEvent[][];
  status: number;
}

// The app starts with one event waiting: the exposure of the flag in its view.
const test = base.extend<{ collector: Collector }>({
  collector: async ({ app, site }, use) => {
    const collector: Collector = { batches: [], status: 204 };
    site.endpoint('/events').use(async (request, response) => {
      collector.batches.push((await json(request)) as FlagEvent[]);
      response.writeHead(collector.status).end();
    });
    site.flags.serve({ beta: true });
    await app.start({ sink: ['events'], context: { user: { id: 'u-17' } } });
    await use(collector);
  },
});

function track(page: Page, count: number): Promise<void> {
  return page.evaluate((count) => {
    for (let index = 0; index < count; index++) window.flags.track('order', { index });
  }, count);
}

test('events wait five seconds for others, and go as one batch', async ({
  app,
  collector,
  page,
}) => {
  await track(page, 1);
  await app.expectNextIn(5000);
  expect(collector.batches).toEqual([
    [
      { type: 'exposure', key: 'beta', value: true, reason: 'STATIC', user: 'u-17', time: START },
      {
        type: 'conversion',
        key: 'order',
        data: { index: 0 },
        exposures: { beta: true },
        user: 'u-17',
        time: START,
      },
    ],
  ]);
  await app.expectNoRequestFor(60_000);
});

test("a burst goes at once in full batches, even past the browser's 64 KiB for keepalive", async ({
  app,
  collector,
  page,
}) => {
  await track(page, 1499);
  await app.settle();
  expect(collector.batches.map(({ length }) => length)).toEqual(Array(30).fill(50));
});

test('hiding the page sends what is waiting', async ({ app, collector }) => {
  await app.setHidden(true);
  await expect.poll(() => collector.batches).toMatchObject([[{ key: 'beta' }]]);
});

test('leaving the page sends what is waiting', async ({ collector, page }) => {
  await page.goto('about:blank');
  await expect.poll(() => collector.batches).toMatchObject([[{ key: 'beta' }]]);
});

test('a batch is sent again after a 503 but not after a 400, and flags are unaffected', async ({
  app,
  collector,
}) => {
  await app.setRandom(0);
  collector.status = 503;
  await app.expectNextIn(5000);
  collector.status = 400;
  await app.expectNextIn(5000);
  await app.expectNoRequestFor(600_000);
  expect(collector.batches).toMatchObject([[{ key: 'beta' }], [{ key: 'beta' }]]);
  await app.expectReady({ beta: true });
});

for (const ending of ['ends', 'never ends']) {
  test(`all events arrive, and the app's own beacon too, when a reply has a body that ${ending} (K7)`, async ({
    app,
    page,
    site,
  }) => {
    const events: FlagEvent[] = [];
    site.endpoint('/events').use(async (request, response) => {
      events.push(...((await json(request)) as FlagEvent[]));
      response.writeHead(200, { 'Content-Type': 'application/json', 'Cache-Control': 'no-store' });
      response[ending === 'ends' ? 'end' : 'write']('{"ok":true}');
    });
    site.flags.serve({ beta: true });
    await app.start({ sink: ['events'], context: { user: { id: 'u-17'.padEnd(100, '-') } } });
    for (let batch = 1; batch <= 12; batch++) {
      await track(page, 50);
      await app.settle();
      expect(events).toHaveLength(batch * 50);
    }
    expect(await page.evaluate(() => navigator.sendBeacon('own', 'x'.repeat(60_000)))).toBe(true);
  });
}
