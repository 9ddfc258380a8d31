import { InjectionToken, Injector } from '@angular/core';
import {
  ActivatedRouteSnapshot,
  EventType,
  RedirectCommand,
  Route,
  Router,
  UrlTree,
} from '@angular/router';
import { FLAG_STORE, FlagStore } from '../state/flag-store';
import { destinationOf } from './redirect';
import { endsNavigation } from './redirect-trail';
import { HasData, Refusal, refusalIn } from './route-flags';
import { SCOPE_OF } from './route-scope';

/** Has the guard watch for a set-up in a route's providers, where no app initializer runs. */
export const EVICTS_ROUTES = new InjectionToken<boolean>('');

/** The `info` of a navigation that looks for another route of the same path. */
export const EVICTION = 'flagline-eviction';

/** An open route whose flag is off. */
interface Eviction extends Refusal {
  readonly steps: readonly ActivatedRouteSnapshot[];
  readonly scope: Injector;
}

/** Leaves open routes whose flag is off. */
export interface RouteWatch {
  /** Watches every route, for good. */
  watchAll(): void;
  /** Watches routes that the navigation under way was admitted to, until no value is a stand-in. */
  watchUntilConfirmed(routes: readonly HasData[]): void;
}

/** One for each store, so that the guard and `withRouteEviction` never both navigate. */
const watches = new WeakMap<FlagStore, RouteWatch>();

export function routeWatchOf(store: FlagStore, injector: Injector): RouteWatch {
  const watch = watches.get(store) ?? startWatch(store, injector);
  watches.set(store, watch);
  return watch;
}

function startWatch(store: FlagStore, injector: Injector): RouteWatch {
  const { views } = store;
  const router = injector.get(Router);
  const scopeOf = injector.get(SCOPE_OF);
  const unconfirmed = new Set<HasData>();
  let isWatchingAll = false;
  let isNavigating = false;
  /** Kept so that a route whose `canDeactivate` said no is not asked again at every change. */
  let evicted: Refusal | undefined;

  function evictionOn(steps: ActivatedRouteSnapshot[]): Eviction | undefined {
    const path = steps.map((step) => step.routeConfig ?? {});
    const isOwn = (route: HasData): boolean => scopeOf(route, path).get(FLAG_STORE, null) === store;
    const refusal = refusalIn(views.value.snapshot, path, isOwn);
    return refusal && { ...refusal, steps, scope: scopeOf(path.at(-1)!, path) };
  }

  function check(): void {
    const { isSettled, hasStandIn } = views.value;
    // A navigation under way may be leaving already; its end is checked instead.
    if (isNavigating || !isSettled || !(isWatchingAll || unconfirmed.size)) return;
    const refusal = openPaths(router.routerState.snapshot.root)
      .map(evictionOn)
      .find((each) => each && (isWatchingAll || unconfirmed.has(each.route)));
    if (!hasStandIn) unconfirmed.clear();
    const isNew = refusal?.route !== evicted?.route;
    evicted = refusal;
    if (refusal && isNew) leave(router, refusal);
  }

  // A spec's mock of the router may have no events.
  const navigations = router.events?.subscribe((event) => {
    if (event.type === EventType.NavigationStart) isNavigating = true;
    if (!endsNavigation(event)) return;
    isNavigating = false;
    // The router is still finishing this navigation.
    Promise.resolve().then(() => navigations.closed || check());
  });
  views.subscribe({ next: check, complete: () => navigations?.unsubscribe() });

  return {
    watchAll(): void {
      isWatchingAll = true;
    },
    watchUntilConfirmed(routes): void {
      isNavigating = true;
      for (const route of routes) unconfirmed.add(route);
    },
  };
}

/** The snapshots from the root to each open leaf; named outlets make several. */
function openPaths(route: ActivatedRouteSnapshot): ActivatedRouteSnapshot[][] {
  return route.children.length ? route.children.flatMap(openPaths) : [route.pathFromRoot];
}

function leave(router: Router, eviction: Eviction): void {
  const { route, redirect, steps, scope } = eviction;
  const { url } = router;
  const options = { replaceUrl: true, onSameUrlNavigation: 'reload' } as const;
  const goTo = (to: UrlTree | RedirectCommand): Promise<boolean> =>
    to instanceof RedirectCommand
      ? router.navigateByUrl(to.redirectTo, { ...options, ...to.navigationBehaviorOptions })
      : router.navigateByUrl(to, options);
  const goAway = (): Promise<boolean> =>
    goTo(destinationOf(eviction, { url, steps }, router, scope));
  // Under canMatch, another route of the same path may take over.
  if (!redirect && (route as Route).canMatch)
    router.navigateByUrl(url, { ...options, info: EVICTION }).catch(goAway);
  else goAway();
}
