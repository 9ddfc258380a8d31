import { toError } from 'ngx-flagline/internal/angular';
import { Observable } from 'rxjs';
import { Vendor } from '../link/vendor';
import { FlagReader, readingFrom, SecureHash } from './flag-reader';

/** What Flagline uses of the `LDClient` of launchdarkly-js-client-sdk 3. */
export interface LaunchDarklyClient extends FlagReader {
  waitUntilReady(): Promise<void>;
  waitForInitialization(seconds?: number): Promise<void>;
  getContext(): object;
  identify(context: object, hash?: string): Promise<unknown>;
  on(event: string, listener: () => void): void;
  off(event: string, listener: () => void): void;
}

export function sdk3Vendor(client: LaunchDarklyClient, hash: SecureHash): Vendor {
  let failure: Error | undefined;
  const started = client
    .waitUntilReady()
    // Only this tells success from failure. It has settled by now, but warns if given no timeout.
    .then(() => client.waitForInitialization(1))
    .catch((error) => {
      failure = toError(error);
    });

  return {
    ...readingFrom(client),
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
  };
}
