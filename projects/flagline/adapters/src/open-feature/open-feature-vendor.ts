import { filter, firstValueFrom, from, map, mergeMap, Observable, share, startWith } from 'rxjs';
import { Vendor, VendorContext } from '../link/vendor';
import { isOfrepWebProvider, loadsValues } from './ofrep-web-provider';
import { OpenFeatureApi, OpenFeatureClient } from './open-feature-sdk';
import { ProviderHealth } from './provider-health';
import { resolveSilently, typeOf } from './resolve-silently';

const LOADING = ['NOT_READY', 'RECONCILING'];
/** Stands in until a provider is set. It counts as ready once a context is, and echoes defaults. */
const PLACEHOLDER = 'No-op Provider';
const NOT_LOADED =
  "the provider loaded no flags for this context, as it does while a server's Retry-After holds. Call fetchFlags() later.";

export function openFeatureVendor(
  client: OpenFeatureClient,
  api: OpenFeatureApi,
  defaults: Readonly<Record<string, unknown>>,
): Vendor {
  const health = new ProviderHealth(client);
  const isSettled = (): boolean =>
    !LOADING.includes(client.providerStatus) &&
    client.metadata.providerMetadata.name !== PLACEHOLDER;
  const failure = (): Error | undefined =>
    health.trouble ??
    (client.providerStatus === 'FATAL' ? new Error('the provider has failed') : undefined);
  // A domain with no provider of its own uses the default one, which hears only of the global context.
  const ownDomain = (): string | undefined => {
    const { domain } = client.metadata;
    return api.getProvider(domain) === api.getProvider() ? undefined : domain;
  };
  const heldContext = (): VendorContext => ({ ...api.getContext(ownDomain()) });

  // The SDK says that a provider with no `initialize` is ready just before it puts that one in place.
  const nowAndAfterSwap = (): Observable<void> => {
    const provider = api.getProvider(ownDomain());
    return from(Promise.resolve()).pipe(
      filter(() => api.getProvider(ownDomain()) !== provider),
      startWith(undefined),
    );
  };

  // Shared, since the SDK repeats its status to each new handler, and that may be out of date.
  const events = health.changes.pipe(
    mergeMap(nowAndAfterSwap),
    filter(isSettled),
    map(failure),
    share(),
  );
  const whenSettled = async (): Promise<void> => {
    while (!isSettled()) await firstValueFrom(events);
  };

  async function setContext(context: VendorContext): Promise<void> {
    const domain = ownDomain();
    await (domain ? api.setContext(domain, context) : api.setContext(context));
    await whenSettled();
  }

  async function load(context: VendorContext): Promise<void> {
    const provider = api.getProvider(ownDomain());
    if (!isOfrepWebProvider(provider)) return setContext(context);
    const keepsKey = context['targetingKey'] === heldContext()['targetingKey'];
    const isLoaded = await loadsValues(provider, keepsKey, () => setContext(context));
    // With the values in, a failure that was reported meanwhile was of a poll for the last context.
    health.trouble = isLoaded ? undefined : (health.trouble ?? new Error(NOT_LOADED));
  }

  return {
    events,
    whenSettled,
    failure,
    isMerelyStale: () => client.providerStatus === 'STALE',
    context: heldContext,
    async identify(context): Promise<void> {
      await health.during(() => load(context));
      // setContext resolves even when the provider fails.
      const error = failure();
      if (error) throw error;
    },
    read: () => {
      const domain = ownDomain();
      const [provider, context] = [api.getProvider(domain), api.getContext(domain)];
      return Object.entries(defaults).flatMap(([key, value]) => {
        const evaluation = resolveSilently(provider, key, value, context);
        return evaluation ? [[key, evaluation] as const] : [];
      });
    },
    expose: (key) => client[`get${typeOf(defaults[key])}Value`](key, defaults[key] as never),
  };
}
