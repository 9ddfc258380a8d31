import {
  EnvironmentProviders,
  inject,
  makeEnvironmentProviders,
  provideAppInitializer,
  provideEnvironmentInitializer,
  Provider,
} from '@angular/core';
import { FeatureFlagService } from './feature-flag.service';
import { FeatureFlagOptions, FLAG_SETUPS } from './options';
import { FLAG_OPTIONS, resolveOptions } from './setup';
import { injectBackground } from './state/background';
import { createFlagStore } from './state/create-store';
import { FLAG_STORE } from './state/flag-store';
import { TRACKED_READS, trackReads } from './state/tracked-reads';

declare const ngDevMode: unknown;

/** An opt-in feature, made by one of the `with…()` functions. */
export interface FlagFeature {
  readonly ɵproviders: (Provider | EnvironmentProviders)[];
}

/**
 * Sets up feature flags, and loads them in an `APP_INITIALIZER` before the app renders.
 *
 * ```ts
 * provideFeatureFlags({ source: 'flags.json', defaults: { newCheckout: false } })
 * ```
 */
export function provideFeatureFlags(
  options: FeatureFlagOptions = {},
  ...features: FlagFeature[]
): EnvironmentProviders {
  return makeEnvironmentProviders([
    { provide: FLAG_SETUPS, useValue: options, multi: true },
    { provide: FLAG_OPTIONS, useFactory: resolveOptions },
    { provide: FLAG_STORE, useFactory: createFlagStore },
    { provide: TRACKED_READS, useFactory: trackReads },
    FeatureFlagService,
    // A second set-up in a lazy module is reported as it loads, not when a flag is first read.
    typeof ngDevMode === 'undefined' || ngDevMode
      ? provideEnvironmentInitializer(() => void inject(FLAG_OPTIONS))
      : [],
    provideAppInitializer(preload),
    features.map((feature) => feature.ɵproviders),
  ]);
}

function preload(): Promise<void> | undefined {
  const flags = inject(FeatureFlagService);
  const store = inject(FLAG_STORE);
  store.start();
  // A server has only one chance to render, so it always waits.
  // Its page is on show already, so the browser waits to learn whether it is for this user.
  const isBlocking =
    store.options.blocking !== false ||
    injectBackground().isServer ||
    store.slots.some((slot) => slot.adopt);
  return isBlocking && flags.status() === 'loading' ? flags.whenReady() : undefined;
}
