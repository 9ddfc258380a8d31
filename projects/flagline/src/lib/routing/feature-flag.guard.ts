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
import { map, Observable } from 'rxjs';
import { logError, message, REDIRECT_LOOP, ROUTE_WITHOUT_FLAG } from '../messages';
import { FlagSignals } from '../state/flag-signals';
import { FlagStore } from '../state/flag-store';
import { RedirectTrail } from './redirect-trail';
import { findRefusal, hasFlag, pathTo } from './route-flags';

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
  const signals = inject(FlagSignals);
  const trail = inject(RedirectTrail);
  const isMatching = Array.isArray(target);
  const { pathFromRoot, routeConfig } = route as Partial<ActivatedRouteSnapshot>;
  const path =
    pathFromRoot?.map((each) => each.routeConfig ?? each) ?? pathTo(route as Route, router.config);
  const place = `route "${(routeConfig ?? (route as Route)).path}"`;

  function decide(): boolean | UrlTree {
    if (!path.some(hasFlag)) {
      logError(message(ROUTE_WITHOUT_FLAG, `${place} is refused: it has no requiredFeatureFlag`));
      // A refused first navigation would leave a blank page.
      return (
        !isMatching &&
        !router.navigated &&
        !trail.closesLoop(path[path.length - 1]) &&
        router.parseUrl('/')
      );
    }
    const refusal = findRefusal(path, (condition) => signals.holds(condition));
    if (!refusal) return true;
    if (isMatching && !refusal.redirect) return false;
    if (!trail.closesLoop(refusal.route)) return router.parseUrl(refusal.redirect ?? '/');
    logError(message(REDIRECT_LOOP, `${place} is in a redirect loop`));
    // Otherwise the router would go on matching, and report a second error.
    if (isMatching) router.currentNavigation?.()?.abort();
    return false;
  }

  return inject(FlagStore).whenLoaded().pipe(map(decide));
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
