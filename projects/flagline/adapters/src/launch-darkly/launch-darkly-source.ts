import { inject, Injector, runInInjectionContext } from '@angular/core';
import { FlagContext, FlagSource } from 'ngx-flagline';
import { FLAG_STORE, userIdOf } from 'ngx-flagline/internal/angular';
import { attributesOf } from '../link/attributes';
import { VendorContext } from '../link/vendor';
import { vendorSource } from '../link/vendor-source';
import { SecureHash } from './flag-reader';
import { LaunchDarklyClient, sdk3Vendor } from './sdk-3-vendor';
import { LaunchDarklyClient4, sdk4Vendor } from './sdk-4-vendor';

/** Each function runs in an injection context. */
export interface LaunchDarklyOptions {
  /** Builds LaunchDarkly's context, in place of the standard one of kind `user`. */
  readonly context?: (context: FlagContext) => object;
  /** Gives the secure mode hash for a context. */
  readonly hash?: (context: FlagContext) => string | PromiseLike<string>;
}

/**
 * A client of `@launchdarkly/js-client-sdk` 4 or `launchdarkly-js-client-sdk` 3 as a source. Give 3
 * `sendEventsOnlyForVariation: true`, or it counts every flag as read. A function runs once, in an
 * injection context.
 */
export function launchDarklySource(
  client:
    LaunchDarklyClient | LaunchDarklyClient4 | (() => LaunchDarklyClient | LaunchDarklyClient4),
  { context, hash }: LaunchDarklyOptions = {},
): FlagSource {
  return vendorSource({
    label: 'LaunchDarkly',
    standardContext: toUserContext,
    customContext: context,
    connect: () => {
      const injector = inject(Injector);
      const store = inject(FLAG_STORE);
      const given = typeof client === 'function' ? client() : client;
      const currentHash: SecureHash = () =>
        runInInjectionContext(injector, () => hash?.(store.state().asker.context));
      return 'waitUntilReady' in given
        ? sdk3Vendor(given, currentHash)
        : sdk4Vendor(given, currentHash);
    },
  });
}

function toUserContext(context: FlagContext): VendorContext {
  const { key: _, ...attributes } = attributesOf(context);
  const key = userIdOf(context);
  if (key !== undefined) return { ...attributes, kind: 'user', key };
  // With no key, the client makes one up and keeps it.
  const visitor = context.visitorId ? { key: context.visitorId } : {};
  return { ...attributes, kind: 'user', anonymous: true, ...visitor };
}
