import { inject, Injector, provideAppInitializer } from '@angular/core';
import { FlagFeature } from '../provide';
import { FLAG_STORE } from '../state/flag-store';
import { EVICTS_ROUTES, routeWatchOf } from './route-watch';

/** Leaves an open route when its `requiredFeatureFlag` turns off. */
export function withRouteEviction(): FlagFeature {
  const watchAll = (): void => routeWatchOf(inject(FLAG_STORE), inject(Injector)).watchAll();
  return {
    ɵproviders: [provideAppInitializer(watchAll), { provide: EVICTS_ROUTES, useValue: true }],
  };
}
