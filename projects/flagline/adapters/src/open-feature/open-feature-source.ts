import { FlagContext, FlagSource } from 'ngx-flagline';
import { userIdOf } from 'ngx-flagline/internal/angular';
import { attributesOf } from '../link/attributes';
import { vendorSource } from '../link/vendor-source';
import { OpenFeatureApi, OpenFeatureClient } from './open-feature-sdk';
import { openFeatureVendor } from './open-feature-vendor';

export interface OpenFeatureOptions {
  /** The SDK's `OpenFeature` object. A client can neither set the context nor read without hooks. */
  readonly api: OpenFeatureApi;
  /** The keys to read. Each value gives the flag's type, and is the default passed to the provider. */
  readonly flags: Readonly<Record<string, boolean | string | number | object>>;
  /** Builds the evaluation context, in place of the standard one. Runs in an injection context. */
  readonly context?: (context: FlagContext) => object;
}

/** An OpenFeature web client as a source. A function runs once, in an injection context. */
export function openFeatureSource(
  client: OpenFeatureClient | (() => OpenFeatureClient),
  { api, flags, context }: OpenFeatureOptions,
): FlagSource {
  return vendorSource({
    label: 'OpenFeature',
    standardContext: (given) => ({
      ...attributesOf(given),
      targetingKey: userIdOf(given) ?? given.visitorId ?? given['targetingKey'],
    }),
    customContext: context,
    connect: () => openFeatureVendor(typeof client === 'function' ? client() : client, api, flags),
  });
}
