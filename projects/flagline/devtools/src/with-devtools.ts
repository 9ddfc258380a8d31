import { isPlatformBrowser } from '@angular/common';
import { inject, isDevMode, PLATFORM_ID, provideEnvironmentInitializer } from '@angular/core';
import { FlagFeature, withOverrides } from 'ngx-flagline';
import { Launcher } from './launcher/launcher';

/**
 * An in-page panel that explains and overrides flags. Ctrl+Shift+F opens it, and its code is
 * downloaded then. In a production build it changes only the keys in `withOverrides({ allow })`.
 */
export function withDevtools(
  options: {
    /** Shows a button that opens the panel. Default: in development only. */
    readonly button?: boolean;
  } = {},
): FlagFeature {
  return {
    ɵproviders: [
      ...withOverrides().ɵproviders,
      provideEnvironmentInitializer(() => {
        if (isPlatformBrowser(inject(PLATFORM_ID)))
          new Launcher().start(options.button ?? isDevMode());
      }),
    ],
  };
}
