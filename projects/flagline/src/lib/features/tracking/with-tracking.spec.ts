import { Component, inject } from '@angular/core';
import { TestBed } from '@angular/core/testing';
import {
  FeatureFlagDirective,
  FeatureFlagService,
  FlagEvent,
  withCache,
  withOverrides,
  withTracking,
} from 'ngx-flagline';
import { FlagOverrides } from 'ngx-flagline/internal/angular';
import { captureConsole, manualSource, setUp, sleep } from '../../../../spec-support/app';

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
