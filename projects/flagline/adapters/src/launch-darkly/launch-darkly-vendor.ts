import { toError } from 'ngx-flagline/internal/angular';
import { frozenCopy, result } from 'ngx-flagline/internal/core';
import { Observable } from 'rxjs';
import { Vendor } from '../link/vendor';

/** What Flagline uses of the `LDClient` of launchdarkly-js-client-sdk 3. */
export interface LaunchDarklyClient {
  waitUntilReady(): Promise<void>;
  waitForInitialization(seconds?: number): Promise<void>;
  getContext(): object;
  identify(context: object, hash?: string): Promise<unknown>;
  allFlags(): Record<string, unknown>;
  variation(key: string): unknown;
  on(event: string, listener: () => void): void;
  off(event: string, listener: () => void): void;
}

export function launchDarklyVendor(
  client: LaunchDarklyClient,
  hash: () => string | undefined | PromiseLike<string>,
): Vendor {
  let failure: Error | undefined;
  const started = client
    .waitUntilReady()
    // Only this tells success from failure. It has settled by now, but warns if given no timeout.
    .then(() => client.waitForInitialization(1))
    .catch((error) => {
      failure = toError(error);
    });

  return {
    events: new Observable((events) => {
      const onChange = (): void => {
        failure = undefined;
        events.next();
      };
      client.on('change', onChange);
      return () => client.off('change', onChange);
    }),
    whenSettled: () => started,
    failure: () => failure,
    // A context with no kind is a user.
    context: () => ({ kind: 'user', ...client.getContext() }),
    async identify(context): Promise<void> {
      await client.identify(context, await hash());
      failure = undefined;
    },
    read: () =>
      Object.entries(client.allFlags())
        .filter(([, value]) => value != null)
        .map(([key, value]) => [key, result(frozenCopy(value), 'STATIC')]),
    expose: (key) => client.variation(key),
  };
}
