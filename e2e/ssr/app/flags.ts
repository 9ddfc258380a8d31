import { HttpClient } from '@angular/common/http';
import { EnvironmentProviders, inject, REQUEST } from '@angular/core';
import {
  FlagContext,
  FlagSource,
  httpSource,
  ofrepSource,
  provideFeatureFlags,
  withCache,
  withOverrides,
  withVisitorId,
} from 'ngx-flagline';
import { Setup } from './setup';

const FEATURES = {
  cache: withCache,
  overrides: () => withOverrides({ allow: ['sale', 'banner', 'beta'] }),
  visitorId: withVisitorId,
};

export function provideShopFlags(setup: Setup): EnvironmentProviders {
  // The default is for the build, which prerenders on the real clock.
  const { timeout = 30_000, blocking, features = [] } = setup;
  return provideFeatureFlags(
    {
      source: sourceFor(setup),
      defaults: { sale: false, beta: false },
      context: () => currentContext(setup),
      timeout,
      blocking,
    },
    ...features.map((name) => FEATURES[name]()),
  );
}

function sourceFor({ source = 'file', poll, interceptors }: Setup): FlagSource | string[] {
  if (source === 'twoMissingFiles') return ['missing.json', 'absent.json'];
  if (source === 'ofrep') return ofrepSource('api');
  if (source === 'httpClient')
    return () => inject(HttpClient).get('flags.json', { transferCache: false });
  return httpSource(source === 'file' ? 'flags.json' : 'missing.json', {
    poll,
    interceptors,
    headers: ({ user }) => ({ 'X-User': `${user?.id ?? ''}` }),
  });
}

function currentContext({
  user,
  browserUser = user,
  isUserAsync,
}: Setup): FlagContext | Promise<FlagContext> {
  const id = inject(REQUEST) ? user : browserUser;
  const context = id ? { user: { id } } : {};
  return isUserAsync ? new Promise((resolve) => setTimeout(resolve, 100, context)) : context;
}
