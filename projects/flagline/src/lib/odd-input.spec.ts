import { Component, effect, inject, NgZone, provideAppInitializer, signal } from '@angular/core';
import { TestBed } from '@angular/core/testing';
import { FeatureFlagService, provideFeatureFlags, withTracking } from 'ngx-flagline';
import { BehaviorSubject, EMPTY, ignoreElements, timer } from 'rxjs';
import {
  after,
  captureConsole,
  eventually,
  manualSource,
  never,
  pageText,
  pass,
  setUp,
  startApp,
} from '../../spec-support/app';

const logged = captureConsole();

const FOR_U17 = { flags: { a: { rules: [{ users: ['u-17'] }] } } };

describe('options', () => {
  it.each<[any, number]>([
    [0, 0],
    [-1, 0],
    [NaN, 3000],
    [null, 3000],
    ['soon', 3000],
  ])('with a timeout of %p, waits %p ms', async (timeout, wait) => {
    jest.useFakeTimers();
    const flags = setUp({ source: never, timeout });
    await pass(wait);
    expect(flags.status()).toBe('fallback');
    expect(flags.error()?.message).toContain(`within ${wait} ms`);
  });

  it.each<any>([
    { source: null },
    { source: '' },
    { source: [] },
    { source: [undefined, ''] },
    { environment: null, context: null, blocking: null },
  ])('takes %j for options left out', (options) => {
    const flags = setUp({ defaults: { environments: { production: { a: true } } }, ...options });
    expect([flags.status(), flags.isFeatureEnabled('a'), logged.warnings]).toEqual([
      'ready',
      true,
      [],
    ]);
  });
});

describe('a context observable', () => {
  it('that completes empty means a signed-out visitor, with no wait', () => {
    const flags = setUp({ source: () => ['a'], context: () => EMPTY });
    expect([flags.status(), flags.isFeatureEnabled('a')]).toEqual(['ready', true]);
  });

  it('that fails while signed out sets the error', () => {
    const context = new BehaviorSubject({});
    const flags = setUp({ source: () => ['a'], context: () => context });
    context.error(new Error('no session'));
    expect(flags.error()?.message).toBe('no session');
  });
});

it.each<[string, () => any]>([
  ['a promise that resolves', () => after(5, {})],
  ['a promise that rejects', () => after(5, {}).then(() => Promise.reject(new Error('late')))],
  ['an observable that completes empty', () => timer(5).pipe(ignoreElements())],
])('keeps what setContext gave over %s later', async (_, context) => {
  const flags = setUp({ defaults: FOR_U17, context });
  await flags.setContext({ user: { id: 'u-17' } });
  await after(20, {});
  expect(flags.isFeatureEnabled('a')).toBe(true);
});

describe('a signal context', () => {
  it('makes an observable that was made before the user changed wait for the new user', () => {
    const [source, context] = [manualSource(), signal({ user: { id: 'u-17' } })];
    const flags = setUp({ source, context });
    source.answer({ a: true });
    const [isOn, seen] = [flags.isFeatureEnabledAsync('a'), [] as boolean[]];
    context.set({ user: { id: 'u-42' } });
    isOn.subscribe((value) => seen.push(value));
    source.answer({ a: false });
    expect(seen).toEqual([false]);
  });

  it.each<[string, (flags: FeatureFlagService) => unknown]>([
    ['track', (flags) => flags.track('bought')],
    ['fetchFlags', (flags) => flags.fetchFlags()],
    ['whenReady', (flags) => flags.whenReady()],
  ])('does not rerun an effect that calls %s', (_, call) => {
    const context = signal({ user: { id: 'u-17' } });
    const flags = setUp({ source: () => ['a'], context }, withTracking(jest.fn()));
    const run = jest.fn(() => void call(flags));
    TestBed.runInInjectionContext(() => effect(run));
    TestBed.tick();
    context.set({ user: { id: 'u-42' } });
    TestBed.tick();
    expect(run).toHaveBeenCalledTimes(1);
  });

  it('can change outside the zone, and be read there through a signal that is on show', async () => {
    @Component({ selector: 'app-root', template: '{{ isOn() }}' })
    class Page {
      isOn = inject(FeatureFlagService).flag('a');
    }
    const context = signal({});
    const { app, get } = await startApp(
      [provideFeatureFlags({ defaults: FOR_U17, context })],
      Page,
    );
    await app.whenStable();
    get(NgZone).runOutsideAngular(() => {
      context.set({ user: { id: 'u-17' } });
      expect(app.components[0].instance.isOn()).toBe(true);
    });
    await eventually(() => expect(pageText()).toBe('true'));
    expect(logged.errors).toEqual([]);
  });
});

describe('a subscriber', () => {
  it('may change the context from inside an emission, and the others end on the new value', () => {
    const flags = setUp({ defaults: FOR_U17 });
    const seen: boolean[] = [];
    flags.getFlag('a').subscribe((isOn) => isOn && flags.setContext({}));
    flags.getFlag('a').subscribe((isOn) => seen.push(isOn));
    flags.setContext({ user: { id: 'u-17' } });
    expect([seen, flags.isFeatureEnabled('a')]).toEqual([[false], false]);
  });

  it('may fetch from inside an emission, and gets the next answer', () => {
    const source = manualSource();
    const flags = setUp({ source });
    const fetched: unknown[] = [];
    flags
      .isFeatureEnabledAsync('a')
      .subscribe(() => flags.fetchFlags().subscribe((values) => fetched.push(values)));
    source.answer({ a: 1 });
    source.answer({ a: 2 });
    expect(fetched).toEqual([{ a: 2 }]);
  });

  it('that throws stops no other', () => {
    jest.useFakeTimers();
    const source = manualSource();
    const flags = setUp({ source });
    const seen: boolean[] = [];
    flags.getFlag('a').subscribe((isOn) => {
      if (isOn) throw new Error('in the app');
    });
    flags.getFlag('a').subscribe((isOn) => seen.push(isOn));
    for (const a of [true, false]) source.answer({ a });
    expect([seen, flags.error()]).toEqual([[false, true, false], undefined]);
  });
});

it('lets an earlier initializer wait for flags, with one request', async () => {
  const source = jest.fn(() => after(5, ['a']));
  let seen: unknown;
  const earlier = provideAppInitializer(() => {
    const flags = inject(FeatureFlagService);
    flags.fetchFlags();
    return flags.whenReady().then(() => void (seen = flags.isFeatureEnabled('a')));
  });
  await startApp([earlier, provideFeatureFlags({ source })]);
  expect([seen, source.mock.calls.length]).toEqual([true, 1]);
});
