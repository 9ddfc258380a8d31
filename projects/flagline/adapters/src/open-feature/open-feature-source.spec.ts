import { TestBed } from '@angular/core/testing';
import { InMemoryProvider, OpenFeature, ProviderEvents } from '@openfeature/web-sdk';
import { withCache } from 'ngx-flagline';
import { openFeatureSource } from 'ngx-flagline/adapters';
import { firstValueFrom } from 'rxjs';
import { captureConsole, eventually, setUp, sleep } from '../../../spec-support/app';

captureConsole();
beforeEach(() => localStorage.clear());
afterEach(async () => {
  TestBed.resetTestingModule();
  await OpenFeature.clearProviders();
  await OpenFeature.clearContexts();
  OpenFeature.clearHooks();
});

const user = (id: string, more = {}) => ({ user: { id, ...more } });
const fixed = (value: any) => ({
  variants: { only: value },
  defaultVariant: 'only',
  disabled: false,
});
const sourceOf = (flags: any = { owner: '' }, domain?: string) =>
  openFeatureSource(OpenFeature.getClient(domain), { api: OpenFeature, flags });

/** Like a remote provider, it holds the values of the context that it last loaded. */
class RemoteProvider extends InMemoryProvider {
  readonly asked: any[] = [];
  load = async (_key?: string): Promise<unknown> => undefined;
  private owner = '';

  async initialize(context: any = {}) {
    this.asked.push(context);
    await this.load(context.targetingKey);
    this.owner = context.targetingKey ?? 'nobody';
  }
  onContextChange(_: unknown, context: any) {
    return this.initialize(context);
  }
  override resolveStringEvaluation() {
    return { value: this.owner };
  }
}

function remote(targetingKey: string, load?: RemoteProvider['load']) {
  const provider = new RemoteProvider();
  if (load) provider.load = load;
  OpenFeature.setProvider(provider, { targetingKey });
  return provider;
}

describe('openFeatureSource', () => {
  it('reads each type as a value, and leaves missing and mistyped flags to the defaults', async () => {
    const config = { enabled: true, rules: [] };
    OpenFeature.setProvider(
      new InMemoryProvider({
        a: fixed(true),
        b: fixed('x'),
        c: fixed(2),
        d: fixed(config),
        odd: fixed('y'),
      }),
    );
    const flags = setUp({
      source: sourceOf({ a: false, b: '', c: 0, d: {}, odd: 1, missing: true }),
      defaults: { odd: 7, missing: false },
    });
    await flags.whenReady();
    expect(await firstValueFrom(flags.flags$)).toEqual({
      a: true,
      b: 'x',
      c: 2,
      d: config,
      odd: 7,
      missing: false,
    });
    expect(flags.explain('d')).toMatchObject({ enabled: false, variant: 'only', layer: 'source' });
  });

  it('waits for a provider that is set later, and keeps its context when the app gives none', async () => {
    await OpenFeature.setContext({ targetingKey: 'own' });
    const flags = setUp({ source: sourceOf() });
    await sleep(10);
    expect(flags.status()).toBe('loading');
    const provider = remote('own');
    await flags.whenReady();
    await firstValueFrom(flags.fetchFlags());
    expect(flags.getValue('owner', '')).toBe('own');
    expect(provider.asked).toEqual([{ targetingKey: 'own' }]);
  });

  it('takes up a provider that needs no initializing, as the first or in place of another', async () => {
    const flags = setUp({ source: sourceOf({ beta: false }), timeout: 60_000 });
    await sleep(10);
    for (const value of [true, false]) {
      OpenFeature.setProvider(new InMemoryProvider({ beta: fixed(value) }));
      await eventually(() =>
        expect([flags.status(), flags.isFeatureEnabled('beta')]).toEqual(['ready', value]),
      );
    }
  });

  it('follows changes, keeps the values through an error, and stops with the app', async () => {
    const provider = new InMemoryProvider({ beta: fixed(false) });
    await OpenFeature.setProviderAndWait(provider);
    const flags = setUp({ source: sourceOf({ beta: false }) });
    await flags.whenReady();
    await provider.putConfiguration({ beta: fixed(true) });
    provider.events.emit(ProviderEvents.Error, { message: 'offline' });
    expect([flags.isFeatureEnabled('beta'), flags.status()]).toEqual([true, 'stale']);
    expect(flags.error()?.message).toBe('OpenFeature: offline');
    provider.events.emit(ProviderEvents.Ready);
    expect(flags.status()).toBe('ready');
    TestBed.resetTestingModule();
    expect(OpenFeature.getClient().getHandlers(ProviderEvents.Ready)).toEqual([]);
  });

  it('falls back when the provider cannot start, and recovers on fetchFlags()', async () => {
    const provider = remote('u-1', () => sleep(5).then(() => Promise.reject(new Error('down'))));
    const flags = setUp({ source: sourceOf() });
    await flags.whenReady();
    expect([flags.status(), flags.error()?.message]).toEqual(['fallback', 'OpenFeature: down']);
    provider.load = async () => undefined;
    await firstValueFrom(flags.fetchFlags());
    expect(flags.getValue('owner', '')).toBe('u-1');
  });

  it('sets the context only when it differs, and clears it on sign-out', async () => {
    const provider = remote('u-1');
    const flags = setUp({ source: sourceOf(), context: user('u-1') });
    await flags.whenReady();
    await flags.setContext({ ...user('u-2', { plan: 'pro' }), country: 'DE' });
    await flags.setContext({});
    expect(provider.asked).toEqual([
      { targetingKey: 'u-1' },
      { targetingKey: 'u-2', plan: 'pro', country: 'DE' },
      {},
    ]);
    expect(flags.getValue('owner', '')).toBe('nobody');
  });

  it('ends on the latest user when an earlier answer is slow', async () => {
    remote('u-1', (key) => sleep(key === 'u-2' ? 40 : 0));
    const flags = setUp({ source: sourceOf(), context: user('u-1') });
    await flags.whenReady();
    const seen = new Set();
    flags.flags$.subscribe((values) => seen.add(values['owner']));
    flags.setContext(user('u-2'));
    await sleep();
    await flags.setContext(user('u-3'));
    await sleep(60);
    expect([...seen]).toEqual(['u-1', 'u-3']);
    expect(OpenFeature.getClient().getStringValue('owner', '')).toBe('u-3');
  });

  it("does not serve the last user's values when a provider that failed to change says it is ready", async () => {
    const provider = remote('u-1');
    const flags = setUp({ source: sourceOf(), context: user('u-1') });
    await flags.whenReady();
    provider.load = () => Promise.reject(new Error('down'));
    await flags.setContext(user('u-2'));
    provider.events.emit(ProviderEvents.Ready);
    await sleep();
    expect([flags.status(), flags.getValue('owner', 'none')]).toEqual(['fallback', 'none']);
    provider.load = async () => undefined;
    provider.events.emit(ProviderEvents.Ready);
    await eventually(() => expect(flags.getValue('owner', '')).toBe('u-2'));
  });

  it.each([ProviderEvents.Error, ProviderEvents.Stale] as const)(
    'takes a change as failed when the provider only emits %s',
    async (event) => {
      const provider = remote('u-1');
      const flags = setUp({ source: sourceOf(), context: user('u-1') });
      await flags.whenReady();
      jest
        .spyOn(provider, 'onContextChange')
        .mockImplementationOnce(async () => provider.events.emit(event, { message: 'down' }));
      await flags.setContext(user('u-2'));
      expect([flags.status(), flags.getValue('owner', 'none')]).toEqual(['fallback', 'none']);
      expect(flags.error()?.message).toBe('OpenFeature: down');
      expect(await firstValueFrom(flags.fetchFlags())).toEqual({ owner: 'u-2' });
    },
  );

  it('takes a change as done when the provider is stale during it, and then ready', async () => {
    const provider = remote('u-1');
    const flags = setUp({ source: sourceOf(), context: user('u-1') });
    await flags.whenReady();
    provider.load = async () => {
      provider.events.emit(ProviderEvents.Stale);
      await sleep();
      provider.events.emit(ProviderEvents.Ready);
    };
    await flags.setContext(user('u-2'));
    expect([flags.status(), flags.getValue('owner', '')]).toEqual(['ready', 'u-2']);
  });

  it('takes up the changes of a provider that reported an error, unless that was fatal', async () => {
    const provider = new InMemoryProvider({ size: fixed(1) });
    await OpenFeature.setProviderAndWait(provider);
    const flags = setUp({ source: sourceOf({ size: 0 }) });
    await flags.whenReady();
    provider.events.emit(ProviderEvents.Error);
    await provider.putConfiguration({ size: fixed(2) });
    expect([flags.status(), flags.getValue('size', 0)]).toEqual(['ready', 2]);
    provider.events.emit(ProviderEvents.Error, { errorCode: 'PROVIDER_FATAL' } as any);
    await provider.putConfiguration({ size: fixed(3) });
    expect([flags.status(), flags.getValue('size', 0)]).toEqual(['stale', 2]);
  });

  it("changes only its domain's context when the domain has a provider", async () => {
    remote('global');
    OpenFeature.setProvider('shop', new RemoteProvider());
    const flags = setUp({ source: sourceOf(undefined, 'shop'), context: user('u-2') });
    await flags.whenReady();
    expect(flags.getValue('owner', '')).toBe('u-2');
    expect(OpenFeature.getContext()).toEqual({ targetingKey: 'global' });
  });

  it('reaches the default provider from a domain that has none', async () => {
    remote('u-1');
    const flags = setUp({ source: sourceOf(undefined, 'unbound'), context: user('u-2') });
    await flags.whenReady();
    expect(flags.getValue('owner', '')).toBe('u-2');
  });

  it('runs hooks once for each user who really reads, and never for the cache, flags$ or explain', async () => {
    const reads: string[] = [];
    OpenFeature.addHooks({
      before: ({ context, flagKey }) => void reads.push(`${context.targetingKey} ${flagKey}`),
    });
    OpenFeature.setProvider(new InMemoryProvider({ beta: fixed(true), unread: fixed(true) }));
    const flags = setUp(
      { source: sourceOf({ beta: false, unread: false }), context: user('u-1') },
      withCache(),
    );
    await flags.whenReady();
    await firstValueFrom(flags.flags$);
    flags.explain('beta');
    expect(reads).toEqual([]);
    flags.isFeatureEnabled('beta');
    await firstValueFrom(flags.fetchFlags());
    flags.isFeatureEnabled('beta');
    await flags.setContext(user('u-2'));
    flags.isFeatureEnabled('beta');
    expect(reads).toEqual(['u-1 beta', 'u-2 beta']);
  });
});
