import { json } from 'node:stream/consumers';
import { expect, test } from '../support/harness';
import { bulkAnswer, OfrepServer } from '../support/ofrep-server';

const OFREP = { ofrep: true, url: '/' };

test('the context is posted as JSON, with the user or else the visitor as its targetingKey', async ({
  app,
  site,
}) => {
  const { bulk } = new OfrepServer(site);
  const bodies: unknown[] = [];
  bulk.use(async (request, response) => {
    bodies.push(await json(request));
    response.end(JSON.stringify(bulkAnswer({})));
  });
  const context = { user: { id: 42, plan: 'pro' }, visitorId: 'v-1' };
  await app.start({ ...OFREP, context, source: { headers: { Authorization: 'Bearer t-1' } } });
  await app.setContext({ visitorId: 'v-1' });
  await app.setContext({});

  expect(bodies).toEqual([
    { context: { ...context, targetingKey: '42' } },
    { context: { visitorId: 'v-1', targetingKey: 'v-1' } },
    { context: { targetingKey: '' } },
  ]);
  expect(bulk.requests[0]).toMatchObject({
    method: 'POST',
    headers: { 'content-type': 'application/json', authorization: 'Bearer t-1' },
  });
});

test('a flag with an error or with no value falls to the layer below', async ({
  app,
  page,
  site,
}) => {
  new OfrepServer(site).bulk.serve({
    flags: [
      { key: 'banner', value: 'Order now!', variant: 'bold', reason: 'SPLIT' },
      { key: 'limits', value: { enabled: false, rules: 2 }, reason: 'UNKNOWN' },
      { key: 'broken', value: false, errorCode: 'PARSE_ERROR' },
      { key: 'deferred', reason: 'DISABLED' },
      null,
    ],
  });
  await app.start({ ...OFREP, defaults: { broken: true, deferred: 7, banner: 'Order' } });
  await app.expectReady({
    banner: 'Order now!',
    limits: { enabled: false, rules: 2 },
    broken: true,
    deferred: 7,
  });
  expect(
    await page.evaluate(() =>
      ['banner', 'broken', 'deferred'].map((key) => window.flags.explain(key)),
    ),
  ).toMatchObject([
    { layer: 'source', variant: 'bold', reason: 'SPLIT' },
    { layer: 'defaults' },
    { layer: 'defaults' },
  ]);
});

test('a server on another origin is polled with If-None-Match, but never with the ETag of another user', async ({
  app,
  otherSite,
}) => {
  otherSite.headers
    .set('Access-Control-Allow-Headers', 'Content-Type, If-None-Match')
    .set('Access-Control-Expose-Headers', 'ETag');
  const server = new OfrepServer(otherSite);
  server.serve({ beta: true }, []);
  await app.start({ ofrep: true, url: otherSite.url, source: { poll: 5000 } });
  await app.expectNextIn(5000);
  await app.setContext({ user: { id: 'u-17' } });
  await app.expectReady({ beta: true });
  const posts = server.bulk.requests.filter(({ method }) => method === 'POST');
  expect(posts.map(({ headers }) => 'if-none-match' in headers)).toEqual([false, true, false]);
});

test("a slow answer for the last user never replaces the new user's, in memory or in the cache", async ({
  app,
  site,
}) => {
  const { bulk } = new OfrepServer(site);
  let answerLate: (() => void) | undefined;
  bulk.use(async (request, response) => {
    const { targetingKey: who } = ((await json(request)) as any).context;
    const answer = () => void response.end(JSON.stringify(bulkAnswer({ plan: `plan of ${who}` })));
    if (who === 'a') answerLate = answer;
    else answer();
  });
  await app.startWithoutAnswer({
    ...OFREP,
    blocking: false,
    cache: {},
    context: { user: { id: 'a' } },
  });
  await expect.poll(() => answerLate).toBeDefined();
  await app.setContext({ user: { id: 'b' } });
  answerLate!();
  await app.settle();

  await app.expectReady({ plan: 'plan of b' });
  const cache = (await app.storage())['flagline:cache'];
  expect(cache).toContain('plan of b');
  expect(cache).not.toContain('plan of a');
});
