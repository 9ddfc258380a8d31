import * as sdk4 from '@launchdarkly/js-client-sdk';
import * as sdk3 from 'launchdarkly-js-client-sdk';
import { webcrypto } from 'node:crypto';

export type Client = sdk3.LDClient | sdk4.LDClient;

const QUIET = { diagnosticOptOut: true, fetchGoals: false };
const SDK_4_RETRY_DELAY = 1000;

/** Goals use `baseUrl`, and diagnostics `eventsUrl`. */
export function client3(origin: string, context: object, options: sdk3.LDOptions): sdk3.LDClient {
  return sdk3.initialize('env', context, {
    ...QUIET,
    baseUrl: origin,
    streamUrl: origin,
    eventsUrl: origin,
    logger: sdk3.basicLogger({ level: 'none' }),
    sendEventsOnlyForVariation: true,
    ...options,
  });
}

/** It is not started. */
export function client4(origin: string, context: object): sdk4.LDClient {
  // jsdom has no `crypto.subtle`, with which the SDK names its stored copies.
  Object.defineProperty(crypto, 'subtle', { value: webcrypto.subtle, configurable: true });
  skipRetryDelays();
  return sdk4.createClient('env', context as sdk4.LDContext, {
    ...QUIET,
    baseUri: origin,
    streamUri: origin,
    eventsUri: origin,
    logger: sdk4.basicLogger({ level: 'none' }),
  });
}

/** The SDK tries a failed request three more times, at a pace that no option sets. */
function skipRetryDelays(): void {
  const { setTimeout } = window;
  if (jest.isMockFunction(setTimeout)) return;
  const hurried = (run: () => void, delay?: number, ...rest: unknown[]) =>
    setTimeout(run, delay === SDK_4_RETRY_DELAY ? 0 : delay, ...rest);
  jest.spyOn(window, 'setTimeout').mockImplementation(hurried as any);
}
