import {
  EnvironmentProviders,
  inject,
  makeEnvironmentProviders,
  provideAppInitializer,
  provideEnvironmentInitializer,
  Provider,
} from '@angular/core';
import { readPlainTable, readTable } from 'ngx-flagline/internal/core';
import { FeatureFlagService } from './feature-flag.service';
import { handOver } from './handover/handover';
import { FeatureFlagOptions, FLAG_SETUPS, Reader } from './options';
import { injectBackground } from './platform/background';
import { TRACKED_READS, trackReads } from './reading/tracked-reads';
import { FLAG_OPTIONS, resolveOptions } from './setup';
import { FLAG_READER, injectReadDocument } from './sources/read-document';
import { readDefaults, sourcesOf, toSupplier } from './sources/suppliers';
import { createFlagStore } from './state/create-store';
import { FLAG_PLUGINS, FLAG_STORE, FlagStore } from './state/flag-store';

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
  return provideFlags(readTable, options, features);
}

/**
 * `provideFeatureFlags` without the rules engine, for plain values, groups, and flags that a server
 * or a vendor has decided. A flag that is written as a definition is off, with an error.
 */
export function providePlainFeatureFlags(
  options: FeatureFlagOptions = {},
  ...features: FlagFeature[]
): EnvironmentProviders {
  return provideFlags(readPlainTable, options, features);
}

/** The set-up for a spec. It reads documents as the app's own set-up does, if the spec imports that. */
export function provideFlagsForSpec(): EnvironmentProviders {
  const pickReader = (): Reader =>
    inject(FLAG_SETUPS).find(({ reader }) => reader)?.reader ?? readTable;
  return makeEnvironmentProviders([
    provideFlags(undefined, {}, []),
    { provide: FLAG_READER, useFactory: pickReader },
  ]);
}

function provideFlags(
  reader: Reader | undefined,
  options: FeatureFlagOptions,
  features: readonly FlagFeature[],
): EnvironmentProviders {
  return makeEnvironmentProviders([
    { provide: FLAG_SETUPS, useValue: { options, reader }, multi: true },
    { provide: FLAG_READER, useValue: reader },
    { provide: FLAG_OPTIONS, useFactory: resolveOptions },
    { provide: FLAG_STORE, useFactory: assembleStore },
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

function assembleStore(): FlagStore {
  const options = inject(FLAG_OPTIONS);
  const read = injectReadDocument();
  const sources = sourcesOf(options.source);
  return createFlagStore(options, {
    suppliers: sources.map((source, position) => toSupplier(source, position, read)),
    defaults: readDefaults(options.defaults, read),
    plugins: [
      // First, so that a page's values are preferred to a cache's.
      handOver(sources),
      ...(inject(FLAG_PLUGINS, { optional: true, self: true }) ?? []),
      ...sources.flatMap((source, position) => source.plugin?.(position) ?? []),
    ],
  });
}

function preload(): Promise<void> | undefined {
  const flags = inject(FeatureFlagService);
  const store = inject(FLAG_STORE);
  store.start();
  const { isAskerKnown, sources } = store.state();
  // A server-rendered page is on show already, so the browser waits to learn whether it is this user's.
  const isPageUnclaimed = !isAskerKnown && sources.some(({ answer }) => answer);
  // A server has only one chance to render, so it always waits.
  const isBlocking =
    store.options.blocking !== false || injectBackground().isServer || isPageUnclaimed;
  return isBlocking && flags.status() === 'loading' ? flags.whenReady() : undefined;
}
