/**
 * Private fields of `@openfeature/ofrep-web-provider`. Nothing public says whether a change of context
 * reached the server: while a Retry-After holds, it keeps the last user's values and emits nothing.
 */
export interface OfrepWebProvider {
  /** Replaced whenever values are loaded, and never by a late answer for an earlier context. */
  readonly _flagCache: object;
  _etag: string | null;
  _cacheMode?: string;
}

export function isOfrepWebProvider(provider: object): provider is OfrepWebProvider {
  return '_flagCache' in provider && '_etag' in provider;
}

/** Runs `setContext`, and says whether the provider then holds that context's values. */
export async function loadsValues(
  provider: OfrepWebProvider,
  keepsTargetingKey: boolean,
  setContext: () => Promise<void>,
): Promise<boolean> {
  const { _flagCache: before, _cacheMode: cacheMode } = provider;
  // Its ETag and its stored copy go by the targeting key alone, so they are the last context's.
  const skipsStoredCopy = keepsTargetingKey && cacheMode === 'local-cache-first';
  provider._etag = null;
  if (skipsStoredCopy) provider._cacheMode = 'network-first';
  try {
    await setContext();
  } finally {
    if (skipsStoredCopy) provider._cacheMode = cacheMode;
  }
  return provider._flagCache !== before;
}
