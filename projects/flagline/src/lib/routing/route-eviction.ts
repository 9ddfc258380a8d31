import { inject, provideAppInitializer } from '@angular/core';
import { Router } from '@angular/router';
import { FlagFeature } from '../provide';
import { FLAG_STORE } from '../state/flag-store';
import { routeWatchOf } from './route-watch';

/** Leaves an open route when its `requiredFeatureFlag` turns off. */
export function withRouteEviction(): FlagFeature {
  const watchAll = (): void => routeWatchOf(inject(FLAG_STORE), inject(Router)).watchAll();
  return { ɵproviders: [provideAppInitializer(watchAll)] };
}
