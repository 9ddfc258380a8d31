import { Component, inject } from '@angular/core';
import { TestBed } from '@angular/core/testing';
import {
  FeatureFlagDirective,
  FeatureFlagService,
  FlagEvent,
  httpSink,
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
    { type: 'exposure', key: 'banner', variant: 'bold', value: 'Now!', user: '17', time: 1000 },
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
