import { inject, Injectable, Injector, runInInjectionContext } from '@angular/core';
import {
  ActivatedRouteSnapshot,
  CanActivate,
  CanActivateChild,
  CanMatch,
  RedirectCommand,
  Route,
  Router,
  RouterStateSnapshot,
  UrlSegment,
  UrlTree,
} from '@angular/router';
import { combineLatest, defaultIfEmpty, map, Observable, of, switchMap } from 'rxjs';
import { FeatureFlagService } from '../feature-flag.service';
import { logError, message, REDIRECT_LOOP, ROUTE_WITHOUT_FLAG } from '../messages';
import { FLAG_STORE } from '../state/flag-store';
import { currentNavigation } from './current-navigation';
import { closeOutlet, isAloneInOutlet } from './named-outlet';
import { destinationOf, Whereabouts } from './redirect';
import { CLOSES_LOOP } from './redirect-trail';
import { findRefusal, HasData, hasFlag, pathTo, Refusal, refusalIn } from './route-flags';
import { SCOPE_OF } from './route-scope';
import { activatedSteps, matchedSteps, Step } from './route-steps';
import { EVICTS_ROUTES, routeWatchOf } from './route-watch';
import { explainIfUnmatched } from './unmatched-url';

declare const ngDevMode: unknown;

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
  const injector = inject(Injector);
  const flags = inject(FeatureFlagService);
  // Absent when a spec mocks the service.
  const store = inject(FLAG_STORE, { optional: true });
  const closesLoop = inject(CLOSES_LOOP);
  const scopeOf = inject(SCOPE_OF);
  const isMatching = Array.isArray(target);
  const config = (route as ActivatedRouteSnapshot).routeConfig ?? (route as Route);
  const activated = activatedSteps(route);
  const path: Route[] =
    activated?.map((step) => step.routeConfig ?? step) ??
    pathTo(route.data ? (route as Route) : config, router.config);
  const place = `route "${config.path}"`;

  /** A host and a remote may each have a set-up, and each judges its own routes' flags. */
  function flagsFor(each: HasData): FeatureFlagService {
    const scope = scopeOf(each, path);
    const owner = scope.get(FLAG_STORE, null);
    return owner && owner !== store ? scope.get(FeatureFlagService) : flags;
  }

  function whereabouts(): Whereabouts {
    if (!isMatching) {
      // A route made by hand is all that is known of each step.
      return { url: target?.url, steps: activated ?? path.map(() => route as Step) };
    }
    const url = currentNavigation(router)?.extractedUrl;
    return { url: url && router.serializeUrl(url), steps: matchedSteps(path, target, url) };
  }

  /** A cached or prerendered value is good enough to admit, but a refusal waits for the source. */
  function whenRefusalIsSure(): Observable<unknown> {
    if (!store?.views.value.isConfirming) return of(true);
    return store.when(
      ({ isSettled, isConfirming, snapshot }) =>
        isSettled &&
        !(isConfirming && refusalIn(snapshot, path, (each) => flagsFor(each) === flags)),
    );
  }

  function admit(): true {
    if (store?.views.value.hasStandIn) routeWatchOf(store, injector).watchUntilConfirmed(path);
    if (store && injector.get(EVICTS_ROUTES, false)) routeWatchOf(store, injector).watchAll();
    return true;
  }

  /** Lets the router try the next route, or closes a named outlet that no other could fill. */
  function passOver(refusal: Refusal, segments: UrlSegment[]): false | UrlTree {
    if (isAloneInOutlet(router, path, segments)) {
      const { url, steps } = whereabouts();
      const closed = closeOutlet(router, url, steps.slice(0, refusal.depth + 1));
      if (closed) return closed;
    }
    if (typeof ngDevMode === 'undefined' || ngDevMode) explainIfUnmatched(router, refusal);
    return false;
  }

  function decide(): boolean | UrlTree | RedirectCommand {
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
    const refusal = findRefusal(path, (condition, each) =>
      flagsFor(each).isFeatureEnabled(condition),
    );
    if (!refusal) return admit();
    if (isMatching && !refusal.redirect) return passOver(refusal, target);
    if (!closesLoop(refusal.route)) return destinationOf(refusal, whereabouts(), router, injector);
    logError(message(REDIRECT_LOOP, `${place} is in a redirect loop`));
    // Otherwise the router would go on matching, and report a second error.
    if (isMatching) currentNavigation(router)?.abort?.();
    return false;
  }

  // A spec's mock of the service may have isFeatureEnabled alone.
  const loads = [...new Set([flags, ...path.filter(hasFlag).map(flagsFor)])].map(
    (each) => each.isFeatureEnabledAsync?.([]) ?? of(true),
  );
  // It ends empty if the app is destroyed first, which the router would report as an error.
  const result = combineLatest(loads).pipe(
    switchMap(whenRefusalIsSure),
    map(decide),
    defaultIfEmpty(false),
  );
  // Callers' code relies on this type. Only an app's own redirect function adds a RedirectCommand.
  return result as Observable<boolean | UrlTree>;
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
