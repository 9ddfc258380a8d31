import type { Page } from '@playwright/test';
import { expect, type Harness, test as base } from '../support/harness';
import { bulkAnswer, OfrepServer } from '../support/ofrep-server';

const test = base.extend<{ server: OfrepServer }>({
  server: ({ site }, use) => use(new OfrepServer(site)),
});

const BULK = '/ofrep/v1/evaluate/flags';

function startLive(app: Harness, poll?: number): Promise<void> {
  return app.startWithStream({ ofrep: true, url: '/', source: { poll }, cache: {} });
}

async function expectStreams(
  page: Page,
  states: ('connecting' | 'open' | 'closed')[],
): Promise<void> {
  const read = () =>
    window.traffic.streams.map(({ readyState }) => ['connecting', 'open', 'closed'][readyState]);
  await expect.poll(() => page.evaluate(read), { intervals: [10] }).toEqual(states);
}

test("an event's details go with the one request that it sets off", async ({ app, server }) => {
  server.serve({ beta: true });
  await startLive(app, 5000);
  const statuses = server.serve({ beta: false });
  server.emit({ type: 'refetchEvaluation', etag: '"a&b"', lastModified: 1771622898 });
  await app.expectReady({ beta: false });
  await app.expectNextIn(5000);

  expect(server.bulk.requests.slice(2).map(({ url }) => url)).toEqual([
    `${BULK}?flagConfigEtag=%22a%26b%22&flagConfigLastModified=1771622898`,
    BULK,
  ]);
  expect(statuses).toEqual([200, 304]);
});

test('unknown and malformed events are ignored', async ({ app, server }) => {
  server.serve({ beta: true });
  await startLive(app);
  server.serve({ beta: false });
  for (const event of [{ type: 'other', etag: 'x' }, {}, 'null', 'not JSON']) server.emit(event);
  server.emit({ type: 'refetchEvaluation', etag: 'last' });
  await app.expectReady({ beta: false });
  await app.pass(1000);
  expect(server.bulk.requests.slice(2).map(({ url }) => url)).toEqual([
    `${BULK}?flagConfigEtag=last`,
  ]);
});

test('streams are found by url or by endpoint, and other kinds are left alone', async ({
  app,
  otherSite,
  page,
  server,
  site,
}) => {
  const other = new OfrepServer(otherSite);
  server.serve({ beta: true }, [
    { type: 'websocket', url: `${site.url}/stream?unknown` },
    { type: 'sse', url: 'http://[' },
    { type: 'sse', url: `${site.url}/stream?token=secret` },
    { type: 'sse', endpoint: { requestUri: '/stream?own' } },
    { type: 'sse', endpoint: { origin: otherSite.url, requestUri: '/stream?other' } },
  ]);
  await app.start({ ofrep: true, url: '/', cache: {} });
  await expectStreams(page, ['open', 'open', 'open']);
  // Streams that open during a request leave one more waiting on a timer.
  await app.settle();
  await app.pass(0);
  expect([server.listeners.size, other.listeners.size]).toEqual([2, 1]);
  expect(server.stream.requests.map(({ url }) => url).sort()).toEqual([
    '/stream?own',
    '/stream?token=secret',
  ]);
  expect(JSON.stringify(await app.storage())).not.toContain('secret');

  server.serve({ beta: false }, []);
  other.emit();
  await app.expectReady({ beta: false });
  await expect.poll(() => [server.listeners.size, other.listeners.size]).toEqual([0, 0]);
});

test('an event during an open request sets off one more', async ({ app, page, server }) => {
  server.serve({ beta: true });
  await startLive(app);
  const events = await page.evaluateHandle(() => {
    const events: unknown[] = [];
    window.traffic.streams[0].addEventListener('message', (event) => events.push(event));
    return events;
  });
  server.bulk.hang();
  for (let count = 0; count < 5; count++) server.emit();
  await expect.poll(() => events.evaluate(({ length }) => length)).toBe(5);
  server.serve({ beta: true });
  await app.settle();

  server.serve({ beta: false });
  await app.pass(1000);
  await app.expectReady({ beta: false });
  expect(await app.begun('requests')).toBe(4);
});

test('a dropped stream returns with capped, jittered back-off, and catches up with no event', async ({
  app,
  page,
  server,
}) => {
  server.serve({ beta: true });
  await startLive(app);
  await app.setRandom(0.5);
  server.stream.reply({ status: 503 });
  server.dropStreams();

  const waits = [1500, 3000, 6000, 12_000, 24_000, 45_000, 45_000];
  for (const [index, wait] of waits.entries()) {
    await expectStreams(page, Array(index + 1).fill('closed'));
    await app.settle();
    if (index === waits.length - 1) {
      server.serve({ beta: false });
      server.acceptStreams();
    }
    await app.expectNextIn(wait, 'streams');
  }
  await app.expectReady({ beta: false });
  expect(server.listeners.size).toBe(1);
});

test('a stream whose token has expired gets a new URL from the server', async ({
  app,
  page,
  server,
  site,
}) => {
  server.serve({ beta: true });
  await startLive(app);
  await app.setRandom(0);
  server.serve({ beta: false }, [{ type: 'sse', url: `${site.url}/stream?renewed` }]);
  server.stream.reply({ status: 401 });
  server.dropStreams();
  await expectStreams(page, ['closed']);
  await app.expectNextIn(1000, 'streams');
  await app.expectReady({ beta: false });

  server.acceptStreams();
  await app.expectNextIn(2000, 'streams');
  await expectStreams(page, ['closed', 'closed', 'open']);
  expect(server.stream.requests[2].url).toBe('/stream?renewed');
});

for (const status of [401, 403]) {
  test(`a ${status} for the flags is retried with back-off, and the stream stays open`, async ({
    app,
    page,
    server,
  }) => {
    server.serve({ beta: true });
    await startLive(app);
    await app.setRandom(0);
    server.bulk.reply({ status });
    server.emit();
    await expect.poll(() => app.state()).toMatchObject({ values: { beta: true }, status: 'stale' });
    await app.expectNextIn(1000);

    server.serve({ beta: false });
    await app.expectNextIn(2000);
    await app.expectReady({ beta: false });
    server.serve({ beta: true });
    server.emit();
    await app.expectReady({ beta: true });
    await expectStreams(page, ['open']);
  });
}

test('a new stream URL in every answer causes no loop of requests', async ({
  app,
  page,
  server,
  site,
}) => {
  server.bulk.use((_, response) => {
    const url = `${site.url}/stream?token=${server.bulk.requests.length}`;
    response.end(JSON.stringify({ ...bulkAnswer({}), eventStreams: [{ type: 'sse', url }] }));
  });
  await startLive(app);
  await expectStreams(page, ['closed', 'open']);
  await app.pass(60_000);
  expect(await app.begun('requests')).toBe(2);
});

for (const [inactivityDelaySec, limit] of [
  [30, 30_000],
  [undefined, 120_000],
] as const) {
  test(`a tab hidden for ${limit} ms closes its stream, and asks unconditionally on its return`, async ({
    app,
    page,
    server,
    site,
  }) => {
    const statuses = server.serve({ beta: true }, [
      { type: 'sse', url: `${site.url}/stream`, inactivityDelaySec },
    ]);
    await startLive(app);
    await app.setHidden(true);
    await app.expectNoRequestFor(limit - 1);
    await expectStreams(page, ['open']);
    await app.pass(1);
    await expectStreams(page, ['closed']);

    await app.setHidden(false);
    await expectStreams(page, ['closed', 'open']);
    await expect.poll(() => statuses.slice(0, 3)).toEqual([200, 304, 200]);
  });
}
