import {
  ApplicationConfig,
  inject,
  provideBrowserGlobalErrorListeners,
  provideZonelessChangeDetection,
} from '@angular/core';
import { provideRouter, withPreloading } from '@angular/router';
import {
  FeatureFlagPreloadingStrategy,
  provideFeatureFlags,
  withOverrides,
  withRouteEviction,
} from 'ngx-flagline';
import { withDevtools } from 'ngx-flagline/devtools';
import { routes } from './app.routes';
import { reportEventsTo } from './event-reporting';
import { chooseFlagSource, flagServerIn } from './flag-source';
import { Shopper } from './shopper/shopper';

const query = new URLSearchParams(location.search);
const server = flagServerIn(query);

export const appConfig: ApplicationConfig = {
  providers: [
    provideBrowserGlobalErrorListeners(),
    provideZonelessChangeDetection(),
    provideRouter(routes, withPreloading(FeatureFlagPreloadingStrategy)),
    provideFeatureFlags(
      {
        source: chooseFlagSource(server),
        context: () => inject(Shopper).flagContext,
        // With no flag file the shop still sells, with every extra off.
        defaults: {
          addButton: 'Add',
          announcement: '',
          sale: false,
          season: 'none',
          ratings: false,
          pageSize: 6,
          workshops: false,
          checkout: true,
          expressCheckout: false,
          flatRateDelivery: false,
        },
        timeout: 2000,
        blocking: false,
      },
      withRouteEviction(),
      // A released shop lets a link change how it looks, but not who may buy or book.
      withOverrides({ allow: ['addButton', 'pageSize', 'ratings', 'sale', 'season'] }),
      withDevtools(),
      ...(server && query.has('events') ? reportEventsTo(server) : []),
    ),
  ],
};
