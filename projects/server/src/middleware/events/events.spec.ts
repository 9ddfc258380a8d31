import express from 'express';
import { flagMiddleware, RequestEvent, RequestFlags, requireFlag } from 'ngx-flagline/server';
import { json } from 'node:stream/consumers';
import { clientOf, TOKEN } from '../../../spec-support/client';
import { serveWithEvents } from '../../../spec-support/event-server';
import { eventually } from '../../../spec-support/eventually';
import { cleanUps, flagFile, listenOnLoopback } from '../../../spec-support/server';

const split = (by: string, weights = { off: 0, on: 100 }) => ({
  variants: { off: false, on: true },
  default: 'off',
  rules: [{ by, split: weights }],
});
const FILE = { version: 1, flags: { open: true, seats: split('user.company') } };
const ANN = { user: { id: 17, company: 'acme', team: 'red', email: 'ann@example.com' } };

function start(events: any, options: object = {}) {
  const logged: string[] = [];
  const file = flagFile(FILE);
  const middleware = flagMiddleware({
    store: file.path,
    context: (request: any) => request.context ?? ANN,
    log: (message) => logged.push(message),
    events,
    ...options,
  });
  cleanUps.push(middleware.close);
  const flagsOf = (request: any = {}) =>
    new Promise<RequestFlags>((done) => middleware(request, {} as any, () => done(request.flags)));
  return { middleware, flagsOf, logged, file };
}

/** Gives each of `answers` in turn, and then 202. */
async function startCollector(...answers: (number | 'hang up' | object)[]) {
  const posts: { path?: string; token?: string; events: RequestEvent[] }[] = [];
  const url = await listenOnLoopback(async (request, response) => {
    const events = (await json(request)) as RequestEvent[];
    posts.push({ path: request.url, token: request.headers.authorization, events });
    const answer = answers.shift() ?? 202;
    if (answer === 'hang up') response.destroy();
    else if (typeof answer === 'number') response.writeHead(answer).end();
    else response.writeHead(202).end(JSON.stringify(answer));
  });
  return { url, posts };
}

it('gives one exposure for each request and flag, and sends only the ids that splits use', async () => {
  const events: RequestEvent[] = [];
  const { middleware } = start((event: RequestEvent) => events.push(event));
  const app = express().use(middleware);
  app.get('/', requireFlag('open'), ({ flags }, response) => {
    ['open', 'seats', 'unknown'].forEach((key) => [flags.isEnabled(key), flags.evaluate(key)]);
    flags.track('order', { total: 30 });
    response.end();
  });
  const { send } = clientOf(await listenOnLoopback(app));
  await send('GET', '/');
  await send('GET', '/');
  const [who, ids] = [{ user: '17', time: expect.any(Number) }, { 'user.company': 'acme' }];
  const ofOneRequest = [
    { type: 'exposure', key: 'open', value: true, reason: 'STATIC', ...who },
    { type: 'exposure', key: 'seats', value: true, variant: 'on', reason: 'SPLIT', ids, ...who },
    { type: 'conversion', key: 'order', data: { total: 30 }, ids, ...who },
  ];
  expect(events).toMatchObject([...ofOneRequest, ...ofOneRequest]);
  expect([events[0].ids, events[2].ids]).toEqual([undefined, ids]);
});

it("follows a change of a split's by", async () => {
  const events: RequestEvent[] = [];
  const { flagsOf, file } = start((event: RequestEvent) => events.push(event));
  await flagsOf();
  file.write({ flags: { seats: split('user.team') } });
  await eventually(async () => {
    (await flagsOf()).track('order');
    expect(events.at(-1)!.ids).toEqual({ 'user.team': 'red' });
  });
});

it('numbers the repeats of a conversion within a millisecond, across requests', async () => {
  const events: RequestEvent[] = [];
  const { flagsOf } = start((event: RequestEvent) => events.push(event));
  const [one, other] = [await flagsOf(), await flagsOf()];
  const now = jest.spyOn(Date, 'now').mockReturnValue(1000);
  [one, other, one].forEach((flags) => flags.track('add'));
  now.mockReturnValue(1001);
  one.track('add');
  expect(events.map(({ sequence }) => sequence)).toEqual([undefined, 1, 2, undefined]);
});

it.each([
  [undefined, []],
  [() => JSON.parse('secret'), [/threw SyntaxError/]],
  [() => Promise.reject(new Error('secret')), [/threw Error/]],
  [{ url: 'flags.example', token: TOKEN }, [/events\.url cannot be used/]],
  [{ url: 'http://127.0.0.1', token: undefined }, [/events\.token is missing/]],
])('keeps flags working with the events option %p', async (events, messages) => {
  const { flagsOf, logged, middleware } = start(events);
  const flags = await flagsOf();
  flags.track('order');
  expect(flags.isEnabled('open')).toBe(true);
  await middleware.close();
  expect(logged).toEqual(messages.map((message) => expect.stringMatching(message)));
  expect(logged.join()).not.toContain('secret');
});

it("lets an app's own mock leave track out", () => {
  const flags: RequestFlags = { isEnabled: () => true, evaluate: jest.fn() };
  const request: Partial<express.Request> = { flags };
  const next = jest.fn();
  requireFlag('open')(request as express.Request, {} as any, next);
  expect(next.mock.calls).toEqual([[]]);
});

it('feeds an experiment on a real server that counts only events with a token', async () => {
  const { url, api, file } = await serveWithEvents({
    version: 1,
    flags: { seats: split('user.company', { off: 50, on: 50 }) },
    experiments: { seats: { control: 'off', goals: ['order.total'], requireToken: true } },
  });
  const { flagsOf, middleware, logged } = start({ url, token: TOKEN }, { store: file.path });
  const companies = { off: new Set(), on: new Set() };
  for (let id = 0; id < 40; id++) {
    const company = `company-${id % 20}`;
    const flags = await flagsOf({ context: { user: { id, company } } });
    const isOn = flags.isEnabled('seats');
    companies[isOn ? 'on' : 'off'].add(company);
    [1, 2].forEach(() => flags.track('order', { total: isOn ? 3 : 1 }));
  }
  await middleware.close();
  expect(logged).toEqual([]);
  expect((await api('GET', 'results/seats')).body).toMatchObject({
    arms: { off: { subjects: companies.off.size }, on: { subjects: companies.on.size } },
    metrics: { 'order.total': { off: { mean: 4 }, on: { mean: 12 } } },
  });
});

describe('with a URL', () => {
  it.each([
    ['', '/env/staging/events'],
    ['/flags/', '/flags/env/staging/events'],
    ['/events', '/env/staging/events'],
    ['/env/test/events', '/env/test/events'],
  ])('posts what waits at close(), from %p to %p', async (given, path) => {
    const { url, posts } = await startCollector();
    const target = { url: url + given, token: TOKEN, interval: 60_000 };
    const { flagsOf, middleware } = start(target, { environment: 'staging' });
    const flags = await flagsOf();
    flags.isEnabled('open');
    flags.track('order', { id: 2n ** 63n });
    await middleware.close();
    const events = [{ key: 'open' }, { data: { id: '9223372036854775808' } }];
    expect(posts).toMatchObject([{ path, token: `Bearer ${TOKEN}`, events }]);
  });

  it('sends the same batch again after a 503, a 429 and a lost connection', async () => {
    const { url, posts } = await startCollector(503, 429, 'hang up');
    const { flagsOf, middleware, logged } = start({ url, token: TOKEN, interval: 0 });
    (await flagsOf()).track('order');
    await eventually(() => expect(posts.length).toBeGreaterThan(1));
    await middleware.close();
    expect(posts).toEqual(Array(4).fill(posts[0]));
    expect(logged).toEqual([expect.stringContaining('sent again. It answered 503.')]);
  });

  it('logs what is refused or cannot be written, and goes on', async () => {
    const { url, posts } = await startCollector(401, { refused: [{ index: 0, error: 'No id.' }] });
    const { flagsOf, logged } = start({ url, token: TOKEN, interval: 0 });
    const flags = await flagsOf();
    flags.track('circle', { flags: globalThis });
    flags.track('large', { text: 'x'.repeat(600_000) });
    for (const [index, name] of ['a', 'b', 'c'].entries()) {
      flags.track(name);
      await eventually(() => expect(posts).toHaveLength(index + 1));
    }
    expect(posts.map(({ events }) => events.map(({ key }) => key).join())).toEqual(['a', 'b', 'c']);
    expect(logged).toEqual(
      [/"circle" is lost/, /"large" is over/, /401.*events\.token/, /refused 1 .*No id/].map(
        (message) => expect.stringMatching(message),
      ),
    );
  });

  it.each([
    { count: 50_010, text: '', kept: 50_000, size: 1000 },
    { count: 90, text: 'x'.repeat(200_000), kept: 83, size: 2 },
  ])(
    'holds $kept of $count events, and sends full batches of $size unasked',
    async ({ count, text, kept, size }) => {
      const { url, posts } = await startCollector();
      const { flagsOf, middleware, logged } = start({ url, token: TOKEN, interval: 60_000 });
      const flags = await flagsOf();
      for (let sent = 0; sent < count; sent++) flags.track('order', { text });
      await eventually(() => expect(posts.length).toBeGreaterThan(0));
      await middleware.close();
      expect([posts[0].events.length, posts.flatMap(({ events }) => events).length]).toEqual([
        size,
        kept,
      ]);
      expect(logged).toEqual([expect.stringContaining('New events are dropped')]);
    },
  );

  it('ends close() when the server never answers, and says what is lost', async () => {
    const url = await listenOnLoopback(() => undefined);
    const { flagsOf, middleware, logged } = start({ url, token: TOKEN });
    (await flagsOf()).track('order');
    await middleware.close();
    expect(logged).toEqual([expect.stringContaining('events are lost: 1.')]);
  });
});
