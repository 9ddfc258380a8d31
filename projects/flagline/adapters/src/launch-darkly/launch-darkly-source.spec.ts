import { Component, inject, InjectionToken, PLATFORM_ID, signal } from '@angular/core';
import { TestBed } from '@angular/core/testing';
import { FeatureFlagDirective, provideFeatureFlags, withCache, withVisitorId } from 'ngx-flagline';
import { launchDarklySource } from 'ngx-flagline/adapters';
import { firstValueFrom, Subject } from 'rxjs';
import { captureConsole, eventually, setUp, sleep, startApp } from '../../../spec-support/app';
import { startService } from './spec-support/launch-darkly-service';

captureConsole();
beforeEach(() => localStorage.clear());

const user = (id: string, more = {}) => ({ user: { id, ...more } });

const SDKS = [3, 4] as const;
const FAULTS = [500, 401, 429, 'a dropped connection'] as const;

describe.each(SDKS)('launchDarklySource with SDK %i (K9)', (sdk) => {
  it('waits for the client, and keeps its context when the app gives none', async () => {
    const ld = await startService(sdk);
    const flags = setUp({ source: launchDarklySource(ld.client('own')) }, withVisitorId());
    expect(flags.status()).toBe('loading');
    await flags.whenReady();
    await firstValueFrom(flags.fetchFlags());
    expect([flags.status(), flags.getValue('owner', '')]).toEqual(['ready', 'own']);
    expect(ld.asked).toEqual([{ kind: 'user', key: 'own' }]);
  });

  it('serves an object that looks like a definition as a value, and leaves null to the defaults', async () => {
    const ld = await startService(sdk, { config: { enabled: true, rules: [] }, unset: null });
    const flags = setUp({ source: launchDarklySource(ld.client('u-1')), defaults: { unset: 3 } });
    await flags.whenReady();
    expect(flags.explain('config')).toMatchObject({
      value: { enabled: true, rules: [] },
      enabled: false,
    });
    expect(flags.explain('unset')).toMatchObject({ value: 3, layer: 'defaults' });
  });

  it('does not identify a user whom the client already has, until an attribute changes', async () => {
    const ld = await startService(sdk);
    const client = ld.client({ key: 'u-1', country: 'DE', email: 'u-1@example.com' });
    const flags = setUp({
      source: launchDarklySource(client),
      context: user('u-1', { country: 'DE' }),
    });
    await flags.whenReady();
    expect(ld.asked).toHaveLength(1);
    await flags.setContext(user('u-1'));
    expect(ld.asked.slice(1)).toEqual([{ kind: 'user', key: 'u-1' }]);
  });

  it("sends a class's getters, and a lone group as a list", async () => {
    class Member {
      readonly id = 'u-1';
      readonly groups: any = 'admin';
      get plan() {
        return 'pro';
      }
    }
    const ld = await startService(sdk);
    const source = launchDarklySource(ld.client('own'));
    await setUp({ source, context: { user: new Member() } }).whenReady();
    expect(ld.asked.at(-1)).toEqual({ kind: 'user', key: 'u-1', groups: ['admin'], plan: 'pro' });
  });

  it('falls back when the client cannot start, and recovers on fetchFlags()', async () => {
    const ld = await startService(sdk);
    ld.failing.add('u-1');
    const flags = setUp({ source: launchDarklySource(ld.client('u-1')) });
    await flags.whenReady();
    expect(flags.status()).toBe('fallback');
    expect(flags.error()?.message).toMatch(/^LaunchDarkly: .*503/);
    ld.failing.clear();
    await firstValueFrom(flags.fetchFlags());
    expect([flags.status(), flags.getValue('owner', '')]).toEqual(['ready', 'u-1']);
  });

  it('follows the stream, and leaves it when the app is destroyed', async () => {
    const ld = await startService(sdk, { beta: false });
    const flags = setUp({ source: launchDarklySource(ld.client('u-1')) });
    await eventually(() => expect(ld.streams.size).toBe(1));
    ld.patch('beta', true);
    await eventually(() => expect(flags.isFeatureEnabled('beta')).toBe(true));
    TestBed.resetTestingModule();
    await eventually(() => expect(ld.streams.size).toBe(0));
  });

  it('ends on the latest user when an earlier answer is slow, and skips those between', async () => {
    const ld = await startService(sdk);
    const client = ld.client('u-1');
    const flags = setUp({ source: launchDarklySource(client), context: user('u-1') });
    await flags.whenReady();
    const seen = new Set();
    flags.flags$.subscribe((values) => seen.add(values['owner']));
    const release = ld.hold('u-2');
    flags.setContext(user('u-2'));
    await eventually(() => expect(ld.asked).toHaveLength(2));
    flags.setContext(user('u-3'));
    const last = flags.setContext(user('u-4'));
    await sleep(30);
    release();
    await last;
    expect([...seen]).toEqual(['u-1', 'u-4']);
    expect(ld.asked.map(({ key }) => key)).toEqual(['u-1', 'u-2', 'u-4']);
    expect(client.getContext()).toMatchObject({ key: 'u-4' });
  });

  it('makes the client anonymous on sign-out', async () => {
    const ld = await startService(sdk);
    const flags = setUp({ source: launchDarklySource(ld.client('u-1')) });
    await flags.setContext(user('u-1'));
    await flags.setContext({});
    expect(ld.asked.at(-1)).toEqual({
      kind: 'user',
      anonymous: true,
      key: flags.getValue('owner', ''),
    });
    expect(flags.getValue('owner', '')).not.toBe('u-1');
  });

  it('neither serves nor counts for a user whom the app identified behind its back', async () => {
    const ld = await startService(sdk);
    const client = ld.client('u-1');
    const flags = setUp({ source: launchDarklySource(client), context: user('u-1') });
    await flags.whenReady();
    await client.identify({ kind: 'user', key: 'u-2' });
    expect(flags.getValue('owner', '')).toBe('u-1');
    expect(flags.error()?.message).toContain('another context');
    expect(await ld.exposures(client)).toEqual([]);
  });

  it('runs the client, context and hash functions in an injection context', async () => {
    const ld = await startService(sdk);
    const ORG = new InjectionToken('', { factory: () => 'org-1' });
    const create = jest.fn(() => ld.client(inject(ORG)));
    const source = launchDarklySource(create, {
      context: ({ user }) => ({ kind: 'org', key: `${inject(ORG)}/${user?.id}` }),
      hash: async ({ user }) => `${inject(ORG)}-${user?.id}`,
    });
    const flags = setUp({ source, context: user('u-1') });
    await flags.whenReady();
    await flags.setContext(user('u-2'));
    expect(flags.getValue('owner', '')).toBe('org-1/u-2');
    expect(ld.hashes).toEqual([null, 'org-1-u-1', 'org-1-u-2']);
    expect(create).toHaveBeenCalledTimes(1);
  });

  it('creates no client on a server', async () => {
    const create = jest.fn();
    TestBed.configureTestingModule({ providers: [{ provide: PLATFORM_ID, useValue: 'server' }] });
    const flags = setUp({ source: launchDarklySource(create) });
    await flags.whenReady();
    expect(flags.status()).toBe('fallback');
    expect(create).not.toHaveBeenCalled();
  });
});

describe.each(SDKS.flatMap((sdk) => FAULTS.map((fault) => [sdk, fault] as const)))(
  'launchDarklySource with SDK %i, on %s',
  (sdk, fault) => {
    async function startAsFirstUser() {
      const ld = await startService(sdk);
      ld.outage.fault = fault;
      const source = launchDarklySource(ld.client('u-1'));
      const flags = setUp({ source, context: user('u-1') }, withCache());
      await flags.whenReady();
      return { ld, flags, state: () => [flags.status(), flags.getValue('owner', 'none')] };
    }

    it.each([
      ['another user', user('u-2'), 'u-2'],
      ['a visitor who signed out', { visitorId: 'v-1' }, 'v-1'],
    ])('gives %s the defaults and an error, until fetchFlags() works', async (_, context, key) => {
      const { ld, flags, state } = await startAsFirstUser();
      ld.failing.add(key);
      await flags.setContext(context);
      expect(state()).toEqual(['fallback', 'none']);
      await expect(firstValueFrom(flags.fetchFlags())).rejects.toThrow('LaunchDarkly');
      ld.failing.clear();
      await firstValueFrom(flags.fetchFlags());
      expect(state()).toEqual(['ready', key]);
    });

    it('gives a user who returns their own cached flags', async () => {
      const { ld, flags, state } = await startAsFirstUser();
      await flags.setContext(user('u-2'));
      ld.failing.add('u-1');
      await flags.setContext(user('u-1'));
      await eventually(() => expect(flags.error()).toBeDefined());
      expect(state()).toEqual(['stale', 'u-1']);
    });

    it('keeps the last answer as stale when only an attribute changed', async () => {
      const { ld, flags, state } = await startAsFirstUser();
      ld.failing.add('u-1');
      await flags.setContext(user('u-1', { plan: 'pro' }));
      expect(state()).toEqual(['stale', 'u-1']);
      ld.failing.clear();
      await firstValueFrom(flags.fetchFlags());
      const retries = sdk === 4 && fault !== 401 ? ['pro', 'pro', 'pro'] : [];
      expect(ld.asked.slice(1).map(({ plan }) => plan)).toEqual(['pro', ...retries, 'pro']);
    });
  },
);

describe.each(SDKS)('the events that LaunchDarkly gets from SDK %i', (sdk) => {
  it('has none for the cache, flags$ or explain, and one for each user who really reads', async () => {
    const ld = await startService(sdk, { beta: true, unread: true });
    const client = ld.client('u-1');
    const context = signal(user('u-1'));
    const flags = setUp({ source: launchDarklySource(client), context }, withCache());
    await flags.whenReady();
    await firstValueFrom(flags.flags$);
    flags.explain('beta');
    expect(await ld.exposures(client)).toEqual([]);

    flags.isFeatureEnabled('beta');
    await firstValueFrom(flags.fetchFlags());
    flags.isFeatureEnabled('beta');
    context.set(user('u-2'));
    flags.isFeatureEnabled('beta');
    await flags.whenReady();
    flags.isFeatureEnabled('beta');
    expect(await ld.exposures(client)).toEqual(['u-1 beta', 'u-2 beta']);
  });

  it('has none for a flag that a later source decides', async () => {
    const ld = await startService(sdk, { beta: true });
    const client = ld.client('u-1');
    const flags = setUp({ source: [launchDarklySource(client), () => ({ beta: true })] });
    await flags.whenReady();
    expect(flags.isFeatureEnabled('beta')).toBe(true);
    expect(await ld.exposures(client)).toEqual([]);
  });

  it('has one for a cached read once the client confirms that value', async () => {
    const ld = await startService(sdk, { same: true, changed: true });
    const start = (client: any) =>
      setUp({ source: launchDarklySource(client), context: user('u-1') }, withCache());
    await start(ld.client('u-1')).whenReady();
    TestBed.resetTestingModule();
    ld.values['changed'] = false;
    const release = ld.hold('u-1');
    const client = ld.client('u-1');
    const flags = start(client);
    await flags.whenReady();
    expect([flags.isFeatureEnabled(['same', 'changed']), flags.status()]).toEqual([true, 'stale']);
    release();
    await eventually(() => expect(flags.status()).toBe('ready'));
    expect(await ld.exposures(client)).toEqual(['u-1 same']);
  });

  it('has one for a view that was drawn, with the same value, before the context was known', async () => {
    @Component({
      selector: 'app-root',
      imports: [FeatureFlagDirective],
      template: `<p *featureFlag="'beta'">Beta</p>`,
    })
    class Page {}
    const ld = await startService(sdk, { beta: true });
    const client = ld.client('u-1');
    const contexts = new Subject<object>();
    const source = launchDarklySource(client);
    const { app, flags } = await startApp(
      [
        provideFeatureFlags({
          source,
          defaults: { beta: true },
          blocking: false,
          context: () => contexts,
        }),
      ],
      Page,
    );
    contexts.next(user('u-1'));
    await flags.whenReady();
    app.tick();
    expect(await ld.exposures(client)).toEqual(['u-1 beta']);
  });
});

it('SDK 3 sends an event for every flag without sendEventsOnlyForVariation, as the manual warns', async () => {
  const ld = await startService(3, { beta: true });
  const client = ld.client('u-1', { sendEventsOnlyForVariation: undefined });
  await setUp({ source: launchDarklySource(client) }).whenReady();
  expect(await ld.exposures(client)).toEqual(['u-1 beta', 'u-1 owner']);
});

it("SDK 3 gives the defaults, not the last user's stream, when identifying fails", async () => {
  const ld = await startService(3, { beta: false });
  const flags = setUp({ source: launchDarklySource(ld.client('u-1')), context: user('u-1') });
  await eventually(() => expect(ld.streams.size).toBe(1));
  ld.failing.add('u-2');
  await flags.setContext(user('u-2'));
  ld.patch('beta', true);
  await eventually(() => expect(ld.asked).toHaveLength(3));
  expect([flags.status(), await firstValueFrom(flags.flags$)]).toEqual(['fallback', {}]);
});
