import { fingerprint, toError } from 'ngx-flagline/internal/angular';
import { Observable } from 'rxjs';
import { Vendor, VendorContext } from '../link/vendor';
import { FlagReader, readingFrom, SecureHash } from './flag-reader';

/** This SDK resolves with its failures, and never rejects. */
interface Outcome {
  readonly status: string;
  readonly error?: unknown;
}

/** What Flagline uses of the `LDClient` of `@launchdarkly/js-client-sdk` 4. */
export interface LaunchDarklyClient4 extends FlagReader {
  start(): Promise<Outcome>;
  waitForInitialization(): Promise<Outcome>;
  getContext(): object | undefined;
  identify(context: object, options?: object): Promise<Outcome>;
  on(event: string, listener: (context: VendorContext) => void): void;
  off(event: string, listener: (context: VendorContext) => void): void;
}

export function sdk4Vendor(client: LaunchDarklyClient4, hash: SecureHash): Vendor {
  let failure: Error | undefined;
  /** Whose values the client holds. `getContext()` names a new user before theirs have come. */
  let owner: VendorContext | undefined;
  const named = (): VendorContext => ({ kind: 'user', ...client.getContext() });
  const started = start(client).then((outcome) => {
    if (outcome.status !== 'complete') failure = errorOf(outcome);
  });

  return {
    ...readingFrom(client),
    events: new Observable((events) => {
      const onChange = (changed: VendorContext): void => {
        // The event's copy of a context is in a normal form, which may not be the one asked for.
        owner = keysOf(changed) === keysOf(named()) ? named() : changed;
        failure = undefined;
        events.next();
      };
      client.on('change', onChange);
      return () => client.off('change', onChange);
    }),
    whenSettled: () => started,
    failure: () => failure,
    context: () => owner ?? named(),
    async identify(context): Promise<void> {
      // Flagline has a deadline of its own, and still uses a late answer.
      const options = { hash: await hash(), sheddable: false, noTimeout: true };
      const outcome = await client.identify(context, options);
      if (outcome.status !== 'completed') throw errorOf(outcome);
      owner = named();
      failure = undefined;
    },
  };
}

/** Starts the client, unless the app has, and waits for the result however late it comes. */
async function start(client: LaunchDarklyClient4): Promise<Outcome> {
  let onReady!: () => void;
  const ready = new Promise<void>((resolve) => client.on('ready', (onReady = () => resolve())));
  if ((await client.start()).status === 'timeout') await ready;
  client.off('ready', onReady);
  return client.waitForInitialization();
}

function errorOf({ status, error }: Outcome): Error {
  return toError(error ?? `the client gave no values (${status})`);
}

/** The key of each kind in a context, as text to compare. */
function keysOf({ kind = 'user', ...rest }: VendorContext): string {
  const kinds = kind === 'multi' ? Object.entries(rest) : [[kind, rest] as const];
  return fingerprint(
    Object.fromEntries(kinds.map(([name, each]) => [name, (each as VendorContext)?.['key']])),
  );
}
