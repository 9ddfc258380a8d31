import { Component, inject, PLATFORM_ID, TransferState } from '@angular/core';
import { TestBed } from '@angular/core/testing';
import {
  FeatureFlagDirective,
  FeatureFlagService,
  FlagEvent,
  httpSink,
  ofrepSource,
  withCache,
  withOverrides,
  withTracking,
} from 'ngx-flagline';
import { FlagOverrides } from 'ngx-flagline/internal/angular';
import { text } from 'node:stream/consumers';
import {
  captureConsole,
  eventually,
  manualSource,
  setUp,
  sleep,
} from '../../../../spec-support/app';
import { startServer } from '../../../../spec-support/flag-server';

const logged = captureConsole();
beforeEach(() => localStorage.clear());

function track(...features: any[]) {
  const events: FlagEvent[] = [];
  const source = manualSource();
  const flags = setUp(
    { source, context: { user: { id: 17 } } },
    withTracking((event) => events.push(event)),
    ...features,
  );
  source.answer({ a: true, banner: { variants: { bold: 'Now!' }, rules: [{ variant: 'bold' }] } });
  return {
    flags,
    source,
    events,
    seen: () => events.map(({ user, key, value }) => `${user} ${key} ${value}`),
  };
}

it('sends one exposure per user, flag and result, and conversions with what was seen', () => {
  jest.useFakeTimers({ now: 1000 });
  const { flags, events } = track();
  flags.getValue('banner', '');
  flags.getValue('banner', '');
  flags.track('order', { total: 30 });
  expect(events).toEqual([
    {
      type: 'exposure',
      key: 'banner',
      variant: 'bold',
      value: 'Now!',
      reason: 'TARGETING_MATCH',
      user: '17',
      time: 1000,
    },
    {
      type: 'conversion',
      key: 'order',
      data: { total: 30 },
      exposures: { banner: 'bold' },
      user: '17',
      time: 1000,
    },
  ]);
});

it('sends a new result, but not an earlier one again', () => {
  const { flags, source, seen } = track();
  flags.getFlag('a').subscribe();
  [false, true, false].forEach((a) => source.answer({ a }));
  expect(seen()).toEqual(['17 a true', '17 a false']);
});

const bannerWith = (...rules: object[]) => ({
  banner: { variants: { off: false, on: true }, default: 'off', rules },
});
const OTHERS = { users: [42], variant: 'on' };
const SPLIT = { split: { off: 100, on: 0 } };

describe('a reason', () => {
  @Component({ imports: [FeatureFlagDirective], template: `<p *featureFlag="'banner'"></p>` })
  class Page {}

  it.each([
    [
      'an open view',
      () =>
        (
          (fixture) => () =>
            fixture.detectChanges()
        )(TestBed.createComponent(Page)),
    ],
    ['a call', (flags: any) => () => flags.isFeatureEnabled('banner')],
    ['a signal', (flags: any) => flags.flag('banner')],
    ['a subscription', (flags: any) => (flags.getFlag('banner').subscribe(), () => TestBed.tick())],
  ])('is sent when nothing else changes, for %s', (_, start) => {
    const { flags, source, events } = track();
    source.answer(bannerWith(OTHERS));
    const read = start(flags);
    for (const rules of [[OTHERS], [SPLIT], [OTHERS], [SPLIT]]) {
      source.answer(bannerWith(...rules));
      read();
    }
    expect(events.map(({ variant, reason }) => `${variant} ${reason}`)).toEqual([
      'off DEFAULT',
      'off SPLIT',
    ]);
  });

  it('comes with the values of a page that a server rendered', () => {
    const reads: string[] = [];
    const transfer = new (class extends TransferState {})();
    for (const platform of ['server', 'browser']) {
      TestBed.resetTestingModule().configureTestingModule({
        providers: [
          { provide: PLATFORM_ID, useValue: platform },
          { provide: TransferState, useValue: transfer },
        ],
      });
      const flags = setUp(
        { source: () => bannerWith(SPLIT), context: { user: { id: 17 } } },
        withTracking(({ reason }) => reads.push(`${flags.explain('banner').layer} ${reason}`)),
      );
      flags.isFeatureEnabled('banner');
      for (const [key, value] of Object.entries(JSON.parse(transfer.toJson())))
        transfer.set(key as any, value);
    }
    expect(reads).toEqual(['server SPLIT']);
  });

  it('comes through OFREP, and then through the cache', async () => {
    const server = await startServer({
      body: { flags: [{ key: 'banner', value: false, variant: 'off', reason: 'SPLIT' }] },
    });
    const reads: string[] = [];
    for (const layer of ['source', 'cache']) {
      TestBed.resetTestingModule();
      const flags = setUp(
        { source: ofrepSource(new URL(server.url).origin), context: { user: { id: 17 } } },
        withCache(),
        withTracking(({ reason }) => reads.push(`${flags.explain('banner').layer} ${reason}`)),
      );
      if (layer === 'source') await flags.whenReady();
      flags.isFeatureEnabled('banner');
    }
    expect(reads).toEqual(['source SPLIT', 'cache SPLIT']);
  });
});

it('sends the named ids and no other attribute, and a new exposure when one changes', () => {
  const events: FlagEvent[] = [];
  const flags = setUp(
    { defaults: bannerWith({ ...SPLIT, by: 'user.company' }), context: {} },
    withTracking((event) => events.push(event), { ids: ['user.company', 'user.address', 'shop'] }),
  );
  const banner = flags.flag('banner');
  for (const company of ['acme', 7, 'acme']) {
    flags.setContext({ user: { id: 17, company, plan: 'pro', address: { city: 'Oslo' } } });
    banner();
  }
  flags.track('order');
  expect(events.map(({ key, ids }) => [key, ids])).toEqual([
    ['banner', { 'user.company': 'acme' }],
    ['banner', { 'user.company': '7' }],
    ['order', { 'user.company': 'acme' }],
  ]);
});

it('numbers the repeats of a conversion within one millisecond', () => {
  jest.useFakeTimers({ now: 1000 });
  const { flags, events } = track();
  ['add', 'order', 'add', 'add'].forEach((name) => flags.track(name));
  jest.advanceTimersByTime(1);
  flags.track('add');
  expect(events.map(({ sequence }) => sequence)).toEqual([undefined, undefined, 1, 2, undefined]);
});

it('counts no unknown key, override, cache write, explanation, listing or unread signal', () => {
  const { flags, events } = track(withOverrides(), withCache());
  TestBed.inject(FlagOverrides).set('a', false);
  flags.isFeatureEnabled({ any: ['unknown', 'a'] });
  flags.explain('banner');
  flags.flags$.subscribe();
  flags.flag('banner');
  expect(events).toEqual([]);
});

it("counts an open view for the next user, by that user's own answer", () => {
  @Component({
    imports: [FeatureFlagDirective],
    template: `<p *featureFlag="'a'"></p>
      <p *featureFlag="'banner'; is: 'bold'"></p>`,
  })
  class Page {}
  const { flags, source, seen } = track();
  const fixture = TestBed.createComponent(Page);
  fixture.detectChanges();
  flags.setContext({ user: { id: 42 } });
  fixture.detectChanges();
  source.answer({ a: true, banner: 'Order' });
  fixture.detectChanges();
  expect(seen()).toEqual(['17 a true', '17 banner Now!', '42 a true', '42 banner Order']);
});

it.each([
  [
    'throws',
    () => {
      throw new Error('full');
    },
  ],
  ['rejects', () => Promise.reject(new Error('full'))],
  [
    'reads flags and then throws',
    () => {
      throw new Error(`full ${inject(FeatureFlagService).isFeatureEnabled('b')}`);
    },
  ],
])('keeps flags working, and warns once, when the sink %s', async (_, sink) => {
  const flags = setUp({ defaults: ['a', 'b'] }, withTracking(sink));
  expect(flags.isFeatureEnabled(['a', 'b'])).toBe(true);
  flags.track('order');
  await sleep();
  expect([logged.warnings, flags.error()]).toEqual([[expect.stringContaining('full')], undefined]);
});

describe('a conversion', () => {
  function visit(visitor: object, options: object = {}) {
    const conversions: unknown[] = [];
    const flags = setUp(
      {
        defaults: { banner: { variants: { bold: 'Now!' }, default: 'bold', rules: [] }, a: true },
        context: visitor,
        ...options,
      },
      withTracking(({ type, exposures }) => type === 'conversion' && conversions.push(exposures)),
    );
    const convertAs = (context: object) => {
      flags.setContext(context);
      flags.track('order');
      return conversions.at(-1);
    };
    return { flags, convertAs };
  }

  it.each([[{}], [{ visitorId: 'v-1' }]])(
    'names what the visitor %j saw before signing in',
    (visitor) => {
      const { flags, convertAs } = visit(visitor);
      flags.getValue('banner', '');
      expect(convertAs({ ...visitor, user: { id: 17 } })).toEqual({ banner: 'bold' });
      expect(convertAs(visitor)).toEqual({});
      expect(convertAs({ ...visitor, user: { id: 42 } })).toEqual({});
    },
  );

  it("names nothing that was seen under another of the user's identities", () => {
    const { flags, convertAs } = visit(
      {},
      { identity: ({ user, company }: any) => [user?.id, company] },
    );
    flags.getValue('banner', '');
    flags.setContext({ user: { id: 17 }, company: 'x' });
    flags.isFeatureEnabled('a');
    expect(convertAs({ user: { id: 17 }, company: 'y' })).toEqual({ banner: 'bold' });
    expect(convertAs({ user: { id: 17 }, company: 'x' })).toEqual({ banner: 'bold', a: true });
  });
});

it('posts a bigint as its digits', async () => {
  const bodies: string[] = [];
  const { url } = await startServer((request) => {
    text(request).then((body) => bodies.push(body));
    return { status: 204 };
  });
  setUp({}, withTracking(httpSink(url, { interval: 0 }))).track('order', { id: 2n ** 63n + 1n });
  await eventually(() =>
    expect(bodies).toEqual([expect.stringContaining('"9223372036854775809"')]),
  );
});

describe("httpSink's reply", () => {
  const sendTo = (url: string) => setUp({}, withTracking(httpSink(url, { interval: 0 })));

  it('warns of the first refusal only, and sends nothing again', async () => {
    const refusing = (error: string) => ({ accepted: 0, refused: [{ index: 0, error }] });
    const bodies = [{ refused: [] }, 'Accepted', 'null', refusing('No id.'), refusing('Too old.')];
    const server = await startServer(() => ({ status: 202, body: bodies.shift() }));
    const flags = sendTo(server.url);
    for (let sent = 1; sent <= 6; sent++) {
      flags.track('order');
      await eventually(() => expect(server.requests).toHaveLength(sent));
    }
    expect(logged.warnings).toEqual([expect.stringMatching(/1 of .*: No id\. The .*FL315/)]);
  });

  it.each([200, 202])('is not left open when a %d never ends', async (status) => {
    let isClosed = false;
    const { url } = await startServer((_, response) => {
      response.on('close', () => (isClosed = true));
      response.writeHead(status).write('{');
    });
    sendTo(url).track('order');
    await eventually(() => expect(isClosed).toBe(true));
    expect(logged.warnings).toEqual([]);
  });
});
