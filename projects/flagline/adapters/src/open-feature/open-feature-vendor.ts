import { filter, firstValueFrom, map, merge, Observable } from 'rxjs';
import { Vendor } from '../link/vendor';
import { OpenFeatureApi, OpenFeatureClient } from './open-feature-sdk';
import { resolveSilently, typeOf } from './resolve-silently';

const CHANGES = ['PROVIDER_READY', 'PROVIDER_CONFIGURATION_CHANGED', 'PROVIDER_CONTEXT_CHANGED'];
const LOADING = ['NOT_READY', 'RECONCILING'];
const FAILED = ['ERROR', 'FATAL'];
/** Stands in until a provider is set. It counts as ready once a context is, and echoes defaults. */
const PLACEHOLDER = 'No-op Provider';

export function openFeatureVendor(
  client: OpenFeatureClient,
  api: OpenFeatureApi,
  defaults: Readonly<Record<string, unknown>>,
): Vendor {
  let lastMessage: string | undefined;
  const isSettled = (): boolean =>
    !LOADING.includes(client.providerStatus) &&
    client.metadata.providerMetadata.name !== PLACEHOLDER;
  const lastError = (): Error => new Error(lastMessage ?? 'the provider has failed');
  const failure = (): Error | undefined =>
    FAILED.includes(client.providerStatus) ? lastError() : undefined;
  // A domain with no provider of its own uses the default one, which hears only of the global context.
  const ownDomain = (): string | undefined => {
    const { domain } = client.metadata;
    return api.getProvider(domain) === api.getProvider() ? undefined : domain;
  };

  const events = merge(
    ...CHANGES.map((name) => messagesOf(client, name).pipe(map(() => undefined))),
    messagesOf(client, 'PROVIDER_ERROR').pipe(
      map((message) => {
        lastMessage = message;
        return lastError();
      }),
    ),
  ).pipe(filter(isSettled));
  const whenSettled = async (): Promise<void> => {
    while (!isSettled()) await firstValueFrom(events);
  };

  return {
    events,
    whenSettled,
    failure,
    context: () => ({ ...api.getContext(ownDomain()) }),
    async identify(context): Promise<void> {
      const domain = ownDomain();
      await (domain ? api.setContext(domain, context) : api.setContext(context));
      await whenSettled();
      // setContext resolves even when the provider fails.
      if (failure()) throw lastError();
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

function messagesOf(client: OpenFeatureClient, event: string): Observable<string | undefined> {
  return new Observable((messages) => {
    const handler = (details?: { message?: string }): void => messages.next(details?.message);
    client.addHandler(event, handler);
    return () => client.removeHandler(event, handler);
  });
}
