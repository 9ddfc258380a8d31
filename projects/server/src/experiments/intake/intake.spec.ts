import express from 'express';
import { createFlagServer } from 'ngx-flagline/server';
import { clientOf } from '../../../spec-support/client';
import {
  conversion,
  DAY,
  exposure,
  serveWithEvents,
  WITH_TOKEN,
} from '../../../spec-support/event-server';
import { eventually } from '../../../spec-support/eventually';
import { cleanUps, flagFile, listenOnLoopback, serveFile } from '../../../spec-support/server';

const split = (rule?: object) => ({
  variants: { off: false, on: true },
  default: 'off',
  rules: [{ split: { off: 50, on: 50 }, ...rule }],
});
const FILE = {
  version: 1,
  flags: {
    banner: true,
    secret: { default: true, serverOnly: true },
    checkout: split(),
    seats: split({ by: 'user.company' }),
  },
  experiments: {
    checkout: { control: 'off', goals: ['order', 'order.total'] },
    seats: { control: 'off', goals: ['order'] },
  },
};
const many = <T>(length: number, make: (index: number) => T) =>
  Array.from({ length }, (_, index) => make(index));
const indexes = ({ body }: { body: any }) => body.refused.map(({ index }: any) => index);
const today = () => new Date().toISOString().slice(0, 10);

afterEach(() => jest.restoreAllMocks());

describe('POST /events', () => {
  it('stores a batch once, from a sink or a beacon on another origin, in its own environment', async () => {
    const Origin = 'https://shop.example.com';
    const { send, api } = await serveWithEvents(FILE, {
      corsOrigins: [Origin],
      environments: ['production', 'staging'],
    });
    const batch = [exposure('banner'), conversion('order', { data: { total: 5, note: 'gift' } })];
    const preflight = await send('OPTIONS', '/events', undefined, {
      Origin,
      'Access-Control-Request-Method': 'POST',
      'Access-Control-Request-Headers': 'content-type',
    });
    expect(preflight.headers.get('Access-Control-Allow-Headers')).toBe('content-type');
    for (const type of ['application/json', 'text/plain;charset=UTF-8']) {
      const reply = await send('POST', '/env/Staging/events?ngsw-bypass', batch, {
        Origin,
        'Content-Type': type,
      });
      expect([reply.status, reply.body]).toEqual([202, { accepted: 2, refused: [] }]);
      expect(reply.headers.get('Access-Control-Allow-Origin')).toBe(Origin);
    }
    expect((await api('GET', 'usage/banner?environment=staging')).body.days).toEqual([
      { day: today(), results: { true: 1 } },
    ]);
    expect((await api('GET', 'usage?environment=STAGING')).body.conversions).toEqual({
      order: ['total'],
    });
    expect((await api('GET', 'usage')).body).toEqual({ flags: {}, conversions: {}, keptDays: 90 });
    expect((await api('GET', 'flags')).body.keepsEvents).toBe(true);
    expect((await send('POST', '/env/qa/events', batch)).status).toBe(404);
  });

  it('refuses each bad event with its cause, and keeps the rest', async () => {
    const { post, api, send } = await serveWithEvents(FILE);
    const numbered = (length: number) => Object.fromEntries(many(length, (n) => [`n${n}`, n]));
    const bad: [unknown, string][] = [
      [null, 'must be an object'],
      [[], 'must be an object'],
      [exposure('banner', { type: 'click' }), '"type"'],
      [exposure(''), '"key"'],
      [exposure('constructor'), 'There is no flag "constructor"'],
      [exposure('banner', { time: '2026' }), '"time" must be a number'],
      [exposure('banner', { time: Date.now() + DAY }), 'ahead'],
      [exposure('banner', { time: Date.now() - 91 * DAY }), 'older'],
      [exposure('banner', { user: 'u'.repeat(257) }), '"user" must be text of 1 to 256'],
      [exposure('banner', { value: JSON.parse('['.repeat(200) + ']'.repeat(200)) }), 'nested'],
      [exposure('banner', { ids: { company: {} } }), '"company" in "ids"'],
      [exposure('banner', { ids: numbered(17) }), 'up to 16 ids'],
      [conversion('n'.repeat(129)), '1 to 128'],
      [conversion('order', { data: 5 }), '"data" must be an object'],
      [conversion('order', { data: { total: -1e21 } }), '"total" in "data" is beyond'],
      [conversion('order', { data: numbered(21) }), 'over 20 numbers'],
      [conversion('order', { sequence: 1.5 }), '"sequence"'],
    ];
    const good = [
      exposure('banner', { user: 7, visitorId: 'a\0\ud800' }),
      conversion('__proto__', { data: { ['__proto__']: 1 } }),
    ];
    expect((await post([...bad.map(([event]) => event), ...good])).body).toEqual({
      accepted: 2,
      refused: bad.map(([, cause], index) => ({ index, error: expect.stringContaining(cause) })),
    });
    const infinite = JSON.stringify([conversion('order', { data: { total: 1 } })]).replace(
      '"total":1',
      '"total":1e999',
    );
    expect(indexes(await post(infinite))).toEqual([0]);
    expect((await api('GET', 'usage')).text).toContain('"conversions":{"__proto__":["__proto__"]}');
    const { text } = await send('GET', '/metrics', undefined, WITH_TOKEN);
    expect(text).toContain('flagline_events_total{outcome="accepted"} 2\n');
    expect(text).toContain(`flagline_events_total{outcome="refused"} ${bad.length + 1}\n`);
  });

  it('refuses a body that is no batch, or too large, and a wrong token', async () => {
    const { post } = await serveWithEvents(FILE);
    const statuses = [];
    for (const body of ['[', {}, many(5001, () => 0), []]) statuses.push((await post(body)).status);
    statuses.push((await post([], { Authorization: 'Bearer wrong' })).status);
    statuses.push((await post(['x'.repeat(2 ** 20)])).status);
    expect(statuses).toEqual([400, 400, 413, 202, 401, 413]);
  });

  it('treats a serverOnly flag as absent unless there is a token', async () => {
    const { post } = await serveWithEvents(FILE);
    const { text } = await post([exposure('secret')]);
    expect(text).toBe((await post([exposure('absent')])).text.replace('absent', 'secret'));
    expect((await post([exposure('secret')], WITH_TOKEN)).body.accepted).toBe(1);
  });

  it('keeps room for the names of the file and of tokens, also after a restart', async () => {
    const first = await serveWithEvents(FILE);
    const junk = Object.fromEntries(many(20, (n) => [`junk${n}`, n]));
    expect(
      indexes(await first.post(many(201, (n) => conversion(`junk${n}`, { data: junk })))),
    ).toEqual([200]);
    expect(indexes(await first.post(many(21, (value) => exposure('checkout', { value }))))).toEqual(
      [20],
    );
    await first.post([conversion('order', { data: junk })]);
    await first.server.close();

    const { post, api } = await first.again();
    const fresh = [
      conversion('signUp'),
      conversion('junk0', { data: { more: 1 } }),
      exposure('checkout', { value: 99 }),
    ];
    const needed = [
      conversion('order', { data: { more: 1, total: 5 } }),
      exposure('checkout', { variant: 'on' }),
    ];
    expect(indexes(await post([...fresh, ...needed]))).toEqual([0, 1, 2]);
    expect((await api('GET', 'usage')).body.conversions.order.sort()).toEqual(
      [...Object.keys(junk), 'total'].sort(),
    );
    expect(indexes(await post(fresh, WITH_TOKEN))).toEqual([]);
    expect(indexes(await post(fresh))).toEqual([]);
  });

  it('counts a subject by the id that the split buckets on, in the variant that it gives', async () => {
    const { post, api, evaluate } = await serveWithEvents(FILE);
    const given = async (key: string, context: object) =>
      (await evaluate(context, key)).body.variant;
    const other = (variant: string) => (variant === 'on' ? 'off' : 'on');
    const ann = await given('checkout', { user: { id: 'ann' } });
    const bob = await given('checkout', { user: { id: 'bob' } });
    const acme = await given('seats', { user: { company: 'acme' } });
    const [reason, ids] = ['SPLIT', { 'user.company': 'acme' }];
    await post([
      exposure('checkout', { reason, user: 'ann', variant: ann }),
      exposure('checkout', { reason, user: 'bob', variant: other(bob) }),
      exposure('checkout', { user: 'bob', variant: bob }),
      exposure('seats', { reason, user: 'ann', ids, variant: acme }),
      exposure('seats', { reason, user: 'bob', ids, variant: acme }),
      exposure('seats', { reason, user: 'cat', variant: acme }),
      conversion('order', { user: 'ann', ids, data: { total: 1e-300 } }),
    ]);
    for (const [key, variant] of [
      ['checkout', ann],
      ['seats', acme],
    ]) {
      const { arms, metrics } = (await api('GET', `results/${key}`)).body;
      expect(arms).toEqual({ [variant]: { subjects: 1 }, [other(variant)]: { subjects: 0 } });
      expect(metrics.order[variant].mean).toBe(1);
    }
  });

  it.each([
    { trustProxy: true, elsewhere: 202 },
    { trustProxy: false, elsewhere: 429 },
  ])(
    'slows one address down, but no token (trustProxy: $trustProxy)',
    async ({ trustProxy, elsewhere }) => {
      const { post, logged, send } = await serveWithEvents(FILE, { trustProxy });
      const clock = jest.spyOn(Date, 'now').mockReturnValue(Date.now());
      const batch = many(4900, () => 0);
      const from = (address: string) => ({ 'X-Forwarded-For': `192.0.2.1, ${address}` });
      for (let n = 0; n < 10; n++)
        expect((await post(batch, from(`2001:db8::${n}`))).status).toBe(202);
      const slowed = await post(batch, from('[2001:db8:0:0:1::1]:443'));
      expect([slowed.status, slowed.headers.get('Retry-After')]).toEqual([429, '5']);
      expect((await post(batch, from('2001:db8:0:1::1'))).status).toBe(elsewhere);
      expect((await post(batch, { ...from('2001:db8::1'), ...WITH_TOKEN })).status).toBe(202);
      clock.mockReturnValue(Date.now() + 5000);
      expect((await post(batch, from('2001:db8::1'))).status).toBe(202);
      expect(logged).toEqual([]);
      expect((await send('GET', '/metrics', undefined, WITH_TOKEN)).text).toContain(
        '{cause="rate"}',
      );
    },
  );

  it('deletes events that are older than the days to keep', async () => {
    const first = await serveWithEvents(FILE);
    await first.post([exposure('banner', { time: Date.now() - 9 * DAY }), exposure('banner')]);
    const days = async () => (await first.api('GET', 'usage/banner')).body.days.length;
    expect(await days()).toBe(2);
    await first.again({ keepEventsDays: 7 });
    await eventually(async () => expect(await days()).toBe(1));
    await expect(first.again({ keepEventsDays: 0.5 })).rejects.toThrow('whole number of days');
  });

  it('takes events on a server with no tokens, which reports nothing', async () => {
    const { post, api } = await serveWithEvents(FILE, { tokens: {} });
    expect((await post([exposure('banner')])).body.accepted).toBe(1);
    expect((await api('GET', 'usage')).status).toBe(404);
  });
});

describe('a server with no events', () => {
  it('says how to keep them', async () => {
    const { send, api } = await serveFile(FILE);
    const replies = [
      await send('POST', '/env/production/events', []),
      await api('GET', 'usage'),
      await api('GET', 'results/checkout'),
    ];
    for (const { status, body } of replies)
      expect([status, body.error]).toEqual([404, expect.stringContaining('--events')]);
    expect((await api('GET', 'flags')).body.keepsEvents).toBe(false);
  });

  it('leaves /events to the app that it is mounted in', async () => {
    const server = createFlagServer({ store: flagFile(FILE).path });
    cleanUps.push(() => server.close());
    const app = express()
      .use(server.handler)
      .post('/events', (_, response) => response.send('own'));
    expect((await clientOf(await listenOnLoopback(app)).send('POST', '/events', [])).text).toBe(
      'own',
    );
  });
});
