import { inject, Injectable, Injector, runInInjectionContext } from '@angular/core';
import {
  ActivatedRouteSnapshot,
  CanActivate,
  CanActivateChild,
  CanMatch,
  Route,
  Router,
  RouterStateSnapshot,
  UrlSegment,
  UrlTree,
} from '@angular/router';
import { defaultIfEmpty, map, Observable, of, switchMap } from 'rxjs';
import { FeatureFlagService } from '../feature-flag.service';
import { logError, message, REDIRECT_LOOP, ROUTE_WITHOUT_FLAG } from '../messages';
import { FLAG_STORE } from '../state/flag-store';
import { CLOSES_LOOP } from './redirect-trail';
import { activatedPath, findRefusal, hasFlag, pathTo, refusalIn } from './route-flags';
import { routeWatchOf } from './route-watch';

/** Angular 20.2 added `currentNavigation`. */
type AbortableRouter = Router & { currentNavigation?(): { abort(): void } | null };

/**
 * Admits a navigation when every `requiredFeatureFlag` on the route and above it holds. Works as
 * `canActivate`, `canActivateChild` and `canMatch`, and waits for flags up to the deadline.
 *
 * ```ts
 * { path: 'beta', canActivate: [featureFlagGuard],
 *   data: { requiredFeatureFlag: 'beta', featureFlagRedirect: '/pricing' } }
 * ```
 */
export function featureFlagGuard(
  route: ActivatedRouteSnapshot | Route,
  target?: RouterStateSnapshot | UrlSegment[],
): Observable<boolean | UrlTree> {
  const router = inject(Router);
  const flags = inject(FeatureFlagService);
  // Absent when a spec mocks the service.
  const store = inject(FLAG_STORE, { optional: true });
  const closesLoop = inject(CLOSES_LOOP);
  const isMatching = Array.isArray(target);
  const config = (route as ActivatedRouteSnapshot).routeConfig ?? (route as Route);
  const path =
    activatedPath(route) ?? pathTo(route.data ? (route as Route) : config, router.config);
  const place = `route "${config.path}"`;

  /** A cached or prerendered value is good enough to admit, but a refusal waits for the source. */
  function whenRefusalIsSure(): Observable<unknown> {
    if (!store?.views.value.isConfirming) return of(true);
    return store.when(
      ({ isSettled, isConfirming, snapshot }) =>
        isSettled && !(isConfirming && refusalIn(snapshot, path)),
    );
  }

  function admit(): true {
    if (store?.views.value.hasStandIn) routeWatchOf(store, router).watchUntilConfirmed(path);
    return true;
  }

  function decide(): boolean | UrlTree {
    if (!path.some(hasFlag)) {
      logError(message(ROUTE_WITHOUT_FLAG, `${place} is refused: it has no requiredFeatureFlag`));
      // A refused first navigation would leave a blank page.
      return (
        !isMatching &&
        !router.navigated &&
        !closesLoop(path[path.length - 1]) &&
        router.parseUrl('/')
      );
    }
    const refusal = findRefusal(path, (condition) => flags.isFeatureEnabled(condition));
    if (!refusal) return admit();
    if (isMatching && !refusal.redirect) return false;
    if (!closesLoop(refusal.route)) return router.parseUrl(refusal.redirect ?? '/');
    logError(message(REDIRECT_LOOP, `${place} is in a redirect loop`));
    // Otherwise the router would go on matching, and report a second error.
    if (isMatching) (router as AbortableRouter).currentNavigation?.()?.abort();
    return false;
  }

  // A spec's mock of the service may have isFeatureEnabled alone.
  const loaded = flags.isFeatureEnabledAsync?.([]) ?? of(true);
  // It ends empty if the app is destroyed first, which the router would report as an error.
  return loaded.pipe(switchMap(whenRefusalIsSure), map(decide), defaultIfEmpty(false));
}

/** `featureFlagGuard` as a class. */
@Injectable({ providedIn: 'root' })
export class FeatureFlagGuard implements CanActivate, CanActivateChild, CanMatch {
  private readonly injector = inject(Injector);

  canActivate(
    route: ActivatedRouteSnapshot,
    state?: RouterStateSnapshot,
  ): Observable<boolean | UrlTree> {
    return runInInjectionContext(this.injector, () => featureFlagGuard(route, state));
  }

  canActivateChild(
    route: ActivatedRouteSnapshot,
    state?: RouterStateSnapshot,
  ): Observable<boolean | UrlTree> {
    return this.canActivate(route, state);
  }

  canMatch(route: Route, segments: UrlSegment[] = []): Observable<boolean | UrlTree> {
    return runInInjectionContext(this.injector, () => featureFlagGuard(route, segments));
  }
}
