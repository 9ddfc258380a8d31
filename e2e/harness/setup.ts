import type { ApplicationRef } from '@angular/core';
import type {
  FeatureFlagOptions,
  FeatureFlagService,
  FlagContext,
  httpSink,
  httpSource,
  withCache,
  withOverrides,
} from 'ngx-flagline';

/** How a test wants the app set up. It is plain data, so that it can be sent to the page. */
export interface Setup extends Pick<FeatureFlagOptions, 'defaults' | 'timeout' | 'blocking'> {
  /** Default `flags.json`. */
  url?: string;
  /** Gives `url` as it is, with no `httpSource` around it. */
  bare?: boolean;
  /** Makes `url` the base URL of an OFREP server. */
  ofrep?: boolean;
  source?: Parameters<typeof httpSource>[1];
  context?: FlagContext;
  cache?: Parameters<typeof withCache>[0];
  overrides?: Parameters<typeof withOverrides>[0];
  sink?: Parameters<typeof httpSink>;
  serviceWorker?: boolean;
  /** Gives the app an `HttpClient` on this backend. */
  backend?: 'xhr' | 'fetch';
}

declare global {
  interface Window {
    startApp(setup: Setup): Promise<void>;
    app: ApplicationRef;
    flags: FeatureFlagService;
  }
}
