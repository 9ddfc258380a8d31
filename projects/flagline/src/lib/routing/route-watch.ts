import { ActivatedRouteSnapshot, EventType, Route, Router } from '@angular/router';
import { FlagStore } from '../state/flag-store';
import { endsNavigation } from './redirect-trail';
import { HasData, Refusal, refusalIn } from './route-flags';

/** Leaves open routes whose flag is off. */
export interface RouteWatch {
  /** Watches every route, for good. */
  watchAll(): void;
  /** Watches routes that the navigation under way was admitted to, until no value is a stand-in. */
  watchUntilConfirmed(routes: readonly HasData[]): void;
}

/** One for each store, so that the guard and `withRouteEviction` never both navigate. */
const watches = new WeakMap<FlagStore, RouteWatch>();

export function routeWatchOf(store: FlagStore, router: Router): RouteWatch {
  const watch = watches.get(store) ?? startWatch(store, router);
  watches.set(store, watch);
  return watch;
}

function startWatch({ views }: FlagStore, router: Router): RouteWatch {
  const unconfirmed = new Set<HasData>();
  let isWatchingAll = false;
  let isNavigating = false;
  /** Kept so that a route whose `canDeactivate` said no is not asked again at every change. */
  let evicted: Refusal | undefined;

  function check(): void {
    const { isSettled, hasStandIn, snapshot } = views.value;
    // A navigation under way may be leaving already; its end is checked instead.
    if (isNavigating || !isSettled || !(isWatchingAll || unconfirmed.size)) return;
    const refusal = openPaths(router.routerState.snapshot.root, [])
      .map((path) => refusalIn(snapshot, path))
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

/** The routes from the root to each open leaf; named outlets make several. */
function openPaths({ routeConfig, children }: ActivatedRouteSnapshot, above: Route[]): Route[][] {
  const path = routeConfig ? [...above, routeConfig] : above;
  return children.length ? children.flatMap((child) => openPaths(child, path)) : [path];
}

function leave(router: Router, { route, redirect }: Refusal): void {
  const goTo = (url: string): Promise<boolean> =>
    router.navigateByUrl(url, { replaceUrl: true, onSameUrlNavigation: 'reload' });
  // Under canMatch, another route of the same path may take over.
  if (!redirect && (route as Route).canMatch) goTo(router.url).catch(() => goTo('/'));
  else goTo(redirect ?? '/');
}
