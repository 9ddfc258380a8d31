import { frozenCopy, result } from 'ngx-flagline/internal/core';
import { Vendor } from '../link/vendor';

/** Gives the secure mode hash for the current context, if the app has one. */
export type SecureHash = () => string | undefined | PromiseLike<string>;

/** How both of LaunchDarkly's browser SDKs give their values. */
export interface FlagReader {
  allFlags(): Record<string, unknown>;
  variation(key: string): unknown;
}

export function readingFrom(client: FlagReader): Pick<Vendor, 'read' | 'expose'> {
  return {
    read: () =>
      Object.entries(client.allFlags())
        .filter(([, value]) => value != null)
        .map(([key, value]) => [key, result(frozenCopy(value), 'STATIC')]),
    expose: (key) => client.variation(key),
  };
}
