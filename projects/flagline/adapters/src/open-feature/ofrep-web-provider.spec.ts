import { TestBed } from '@angular/core/testing';
import { OpenFeature, ProviderEvents } from '@openfeature/web-sdk';
import { FeatureFlagService, withCache } from 'ngx-flagline';
import { openFeatureSource } from 'ngx-flagline/adapters';
import { firstValueFrom } from 'rxjs';
import { captureConsole, eventually, setUp } from '../../../spec-support/app';
import { Fault, startOfrep } from './spec-support/ofrep-service';

captureConsole();
beforeEach(() => localStorage.clear());
afterEach(closePage);

const FAULTS: Fault[] = [500, 401, 429, 'a dropped connection'];
const DEFAULTS = { owner: 'default', version: 0 };

const user = (id: string, more = {}) => ({ user: { id, ...more } });
const refetch = (flags: FeatureFlagService) => firstValueFrom(flags.fetchFlags());
const stateOf = (flags: FeatureFlagService) => [flags.status(), flags.getValue('owner', '')];
/** The provider asks its server again whenever the tab returns. */
const returnToTab = () => document.dispatchEvent(new Event('visibilitychange'));

async function closePage() {
  TestBed.resetTestingModule();
  await OpenFeature.clearProviders();
  await OpenFeature.clearContexts();
}

async function start(context?: object) {
  const source = openFeatureSource(OpenFeature.getClient(), { api: OpenFeature, flags: DEFAULTS });
  const flags = setUp({ source, defaults: DEFAULTS, context, timeout: 20_000 }, withCache());
  await flags.whenReady();
  return flags;
}

async function startAsAnn(options = {}) {
  const server = await startOfrep();
  server.provide({ targetingKey: 'ann' }, options);
  const flags = await start(user('ann'));
  expect(stateOf(flags)).toEqual(['ready', 'ann']);
  return { server, flags };
}

/** What Flagline's cache holds for `context`, as the next page load with no provider finds it. */
async function cachedOwner(context: object) {
  await closePage();
  const source = openFeatureSource(
    () => {
      throw new Error('no client');
    },
    { api: OpenFeature, flags: DEFAULTS },
  );
  const flags = setUp({ source, defaults: DEFAULTS, context }, withCache());
  await flags.whenReady();
  return flags.getValue('owner', '');
}

describe.each(FAULTS)('the OFREP web provider, on %s', (fault) => {
  it.each([
    ['another user', user('bob'), 'bob'],
    ['a visitor who signed out', {}, 'nobody'],
  ])('gives %s the defaults and an error, until fetchFlags() works', async (_, context, owner) => {
    const { server, flags } = await startAsAnn();
    server.fault = fault;
    await flags.setContext(context);
    expect(stateOf(flags)).toEqual(['fallback', 'default']);
    expect(flags.error()?.message).toMatch(/^OpenFeature: OFREP\w+Error/);
    await expect(refetch(flags)).rejects.toThrow('OpenFeature');
    expect(stateOf(flags)).toEqual(['fallback', 'default']);

    server.fault = undefined;
    expect(await refetch(flags)).toMatchObject({ owner });
    expect(flags.error()).toBeUndefined();
    expect(server.asked).toEqual(['ann', owner, owner, owner]);
  });

  it("caches nothing of the last user's as the next one's", async () => {
    const { server, flags } = await startAsAnn();
    server.fault = fault;
    await flags.setContext(user('bob'));
    expect(await cachedOwner(user('bob'))).toBe('default');
    expect(await cachedOwner(user('ann'))).toBe('ann');
  });

  it('gives a user who returns their own cached flags', async () => {
    const { server, flags } = await startAsAnn();
    await flags.setContext(user('bob'));
    server.fault = fault;
    await flags.setContext(user('ann'));
    await eventually(() => expect(flags.error()).toBeDefined());
    expect(stateOf(flags)).toEqual(['stale', 'ann']);
  });

  it('keeps the last answer as stale when only an attribute changed', async () => {
    const { server, flags } = await startAsAnn();
    server.fault = fault;
    await flags.setContext(user('ann', { plan: 'pro' }));
    expect(stateOf(flags)).toEqual(['stale', 'ann']);
    server.fault = undefined;
    expect(await refetch(flags)).toMatchObject({ owner: 'ann pro' });
  });

  it('falls back at the start, until fetchFlags() works', async () => {
    const server = await startOfrep();
    server.fault = fault;
    server.provide({ targetingKey: 'ann' });
    const flags = await start(user('ann'));
    expect(stateOf(flags)).toEqual(['fallback', 'default']);
    await expect(refetch(flags)).rejects.toThrow('OpenFeature');
    server.fault = undefined;
    expect(await refetch(flags)).toMatchObject({ owner: 'ann' });
  });

  it('is stale after a failed poll, and ready when a later one brings a change', async () => {
    const { server, flags } = await startAsAnn({ pollInterval: 10 });
    server.fault = fault;
    await eventually(() => expect(stateOf(flags)).toEqual(['stale', 'ann']));
    expect(flags.error()?.message).toContain('polling');
    Object.assign(server, { fault: undefined, version: 2 });
    await eventually(() => expect(flags.getValue('version', 0)).toBe(2));
    expect(stateOf(flags)).toEqual(['ready', 'ann']);
  });

  it('is stale when it starts from its stored copy, and fetchFlags() really asks', async () => {
    const { server } = await startAsAnn();
    await closePage();
    server.fault = fault;
    server.provide({ targetingKey: 'ann' });
    const flags = await start(user('ann'));
    await eventually(() => expect(flags.error()).toBeDefined());
    await expect(refetch(flags)).rejects.toThrow('OpenFeature');
    expect(stateOf(flags)).toEqual(['stale', 'ann']);
    Object.assign(server, { fault: undefined, version: 2 });
    expect(await refetch(flags)).toEqual({ owner: 'ann', version: 2 });
  });
});

describe('the OFREP web provider', () => {
  it.each(['local-cache-first', 'network-first', 'disabled'])(
    'answers a new attribute from neither its stored copy nor its ETag, with the cache mode %s',
    async (cacheMode) => {
      const { server, flags } = await startAsAnn({ cacheMode });
      await flags.setContext(user('ann', { plan: 'pro' }));
      expect(stateOf(flags)).toEqual(['ready', 'ann pro']);
      expect(server.asked).toEqual(['ann', 'ann pro']);
    },
  );

  it('still gives a user their stored copy while the server is slow', async () => {
    const { server } = await startAsAnn();
    await closePage();
    server.provide({ targetingKey: 'bob' });
    const flags = await start(user('bob', { plan: 'pro' }));
    server.hold('ann');
    await flags.setContext(user('ann'));
    await eventually(() => expect(stateOf(flags)).toEqual(['ready', 'ann']));
  });

  it('recovers from a failed change by its own polling', async () => {
    const { server, flags } = await startAsAnn({ pollInterval: 10 });
    server.fault = 500;
    await flags.setContext(user('bob'));
    const seen = new Set();
    flags.flags$.subscribe((values) => seen.add(values['owner']));
    server.fault = undefined;
    await eventually(() => expect(stateOf(flags)).toEqual(['ready', 'bob']));
    expect([...seen]).toEqual(['default', 'bob']);
  });

  it('takes a change that it skips for a Retry-After as failed', async () => {
    const { server, flags } = await startAsAnn();
    Object.assign(server, { fault: 429, retryAfter: '3600' });
    await flags.setContext(user('bob'));
    server.fault = undefined;
    await expect(refetch(flags)).rejects.toThrow('Retry-After');
    await flags.setContext(user('cy'));
    expect(stateOf(flags)).toEqual(['fallback', 'default']);
    expect(server.asked).toEqual(['ann', 'bob']);

    jest.useFakeTimers({
      now: Date.now() + 3_601_000,
      advanceTimers: true,
      doNotFake: ['nextTick', 'queueMicrotask', 'setImmediate'],
    });
    expect(await refetch(flags)).toMatchObject({ owner: 'cy' });
  });

  it('does so too when it emitted nothing about the 429', async () => {
    const server = await startOfrep();
    let isRefused = false;
    const fetchImplementation = (request: Request) =>
      fetch(request).then((reply) => {
        isRefused = reply.status === 429;
        return reply;
      });
    server.provide({ targetingKey: 'ann' }, { fetchImplementation });
    const flags = await start(user('ann'));
    Object.assign(server, { fault: 429, retryAfter: '3600' });
    returnToTab();
    await eventually(() => expect(isRefused).toBe(true));
    expect(stateOf(flags)).toEqual(['ready', 'ann']);

    await flags.setContext(user('bob'));
    expect(stateOf(flags)).toEqual(['fallback', 'default']);
    expect(await cachedOwner(user('bob'))).toBe('default');
  });

  it("passes on no late answer of the last user's", async () => {
    const { server, flags } = await startAsAnn({ pollInterval: 10 });
    const release = server.hold('ann');
    const before = server.asked.length;
    await eventually(() => expect(server.asked.length).toBeGreaterThan(before));
    server.fault = 500;
    await flags.setContext(user('bob'));
    const seen = new Set();
    flags.flags$.subscribe((values) => seen.add(values['owner']));
    Object.assign(server, { fault: undefined, version: 2 });
    release();
    // The provider polls again only once the held answer is in.
    await eventually(() => expect(stateOf(flags)).toEqual(['ready', 'bob']));
    expect([...seen]).toEqual(['default', 'bob']);
  });

  it("does not take the last user's failed poll for a failure of the change", async () => {
    const { server, flags } = await startAsAnn({ pollInterval: 10 });
    const [releaseAnn, releaseBob] = [server.hold('ann'), server.hold('bob')];
    const before = server.asked.length;
    await eventually(() => expect(server.asked.length).toBeGreaterThan(before));
    const change = flags.setContext(user('bob'));
    await eventually(() => expect(server.asked).toContain('bob'));
    releaseAnn(500);
    await eventually(() => expect(OpenFeature.getClient().providerStatus).toBe('STALE'));
    releaseBob();
    await change;
    expect(stateOf(flags)).toEqual(['ready', 'bob']);
  });

  it('is stale, with its values, if it was so before Flagline started', async () => {
    const server = await startOfrep();
    const provider = server.provide({ targetingKey: 'ann' });
    await eventually(() => expect(OpenFeature.getClient().providerStatus).toBe('READY'));
    provider.events.emit(ProviderEvents.Stale);
    const flags = await start(user('ann'));
    expect(stateOf(flags)).toEqual(['stale', 'ann']);
    expect(await refetch(flags)).toMatchObject({ owner: 'ann' });
  });

  it("reports a failed change of the app's own, and follows the next one", async () => {
    const server = await startOfrep();
    server.provide({ targetingKey: 'ann' });
    const flags = await start();
    server.fault = 500;
    await OpenFeature.setContext({ targetingKey: 'bob' });
    expect(flags.status()).toBe('stale');
    server.fault = undefined;
    await OpenFeature.setContext({ targetingKey: 'cy' });
    expect(stateOf(flags)).toEqual(['ready', 'cy']);
  });
});
