import type { ServerResponse } from 'node:http';
import { drawUntil } from '../support/clock';
import { expect, offersShown, test } from './support/test';

for (const zoneless of [false, true]) {
  test(`polling holds up neither side, and carries on after hydration (zoneless: ${zoneless})`, async ({
    page,
    site,
    shop,
  }) => {
    site.flags.serve({ sale: true });
    await shop.visit('', { poll: 100, zoneless });
    site.flags.serve({ sale: false });
    await expect.poll(() => offersShown(page)).toEqual(['Sale', 'Everyday']);
    expect(shop.askers().filter((asker) => asker === 'server')).toHaveLength(1);
  });
}

test('an OFREP stream holds up neither side, and only the browser opens it', async ({
  page,
  site,
  shop,
}) => {
  let sale = true;
  const streams: ServerResponse[] = [];
  site.endpoint('/shop/api/events').use((_, response) => {
    streams.push(response);
    response.writeHead(200, { 'Content-Type': 'text/event-stream' }).flushHeaders();
  });
  const evaluations = site.endpoint('/shop/api/ofrep/v1/evaluate/flags');
  evaluations.use((_, response) => {
    const eventStreams = [{ type: 'sse', url: `${site.url}/shop/api/events?token=stream-token` }];
    response.end(
      JSON.stringify({ flags: [{ key: 'sale', value: sale, reason: 'STATIC' }], eventStreams }),
    );
  });
  const html = await shop.open('', { source: 'ofrep', user: 'u-17' });
  expect(html).not.toContain('stream-token');
  expect([evaluations.requests.length, streams.length]).toEqual([1, 0]);

  await shop.hydrate();
  await expect.poll(() => streams.length).toBe(1);
  expect(await offersShown(page)).toEqual(['Sale']);
  sale = false;
  streams[0].write('data: {"type":"refetchEvaluation"}\n\n');
  await expect(page.locator('#offer')).toHaveText('Everyday');
});

test.describe('a time window that closes after hydration', () => {
  let edge: number;
  const flags = (banner: string) => ({
    sale: { rules: [{ until: new Date(edge).toISOString() }] },
    banner,
  });

  test.beforeEach(async ({ page, site, shop }) => {
    // The server runs on the real clock, so the edge is set by that.
    edge = Date.now() + 3_600_000;
    await page.clock.install();
    site.flags.serve(flags('Rendered'));
    await shop.visit('');
    await page.clock.pauseAt(edge - 1_800_000);
    expect(shop.askers()).toEqual(['server']);
  });

  test('switches at its edge, on rules fetched just before', async ({ page, site }) => {
    site.flags.serve(flags('Fetched'));
    await page.clock.pauseAt(edge - 29_000);
    await drawUntil(page.locator('#banner'), 'Fetched');
    expect(await offersShown(page)).toEqual(['Sale']);
    site.flags.hang();
    await page.clock.fastForward(30_000);
    await drawUntil(page.locator('#offer'), 'Everyday');
  });

  test('turns off, and leaves other flags alone, when the source is down', async ({
    page,
    site,
  }) => {
    site.flags.reply({ status: 503 });
    await page.clock.pauseAt(edge + 1000);
    await drawUntil(page.locator('#status'), 'stale');
    await expect(page.locator('#offer')).toHaveText('Everyday');
    await expect(page.locator('#banner')).toHaveText('Rendered');
  });
});
