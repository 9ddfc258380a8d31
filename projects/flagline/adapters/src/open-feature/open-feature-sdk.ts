/** What Flagline uses of the `Client` of `@openfeature/web-sdk`. */
export interface OpenFeatureClient {
  readonly metadata: {
    readonly domain?: string;
    readonly providerMetadata: { readonly name: string };
  };
  readonly providerStatus: string;
  addHandler(event: string, handler: (details?: { message?: string }) => void): void;
  removeHandler(event: string, handler: (details?: { message?: string }) => void): void;
  getBooleanValue(key: string, defaultValue: boolean): unknown;
  getStringValue(key: string, defaultValue: string): unknown;
  getNumberValue(key: string, defaultValue: number): unknown;
  getObjectValue(key: string, defaultValue: unknown): unknown;
}

/** What Flagline uses of the `OpenFeature` object. */
export interface OpenFeatureApi {
  getProvider(domain?: string): object;
  getContext(domain?: string): object;
  setContext(context: object): Promise<void>;
  setContext(domain: string, context: object): Promise<void>;
}
