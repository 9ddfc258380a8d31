import { DestroyRef, inject, provideAppInitializer } from '@angular/core';
import { ActivatedRouteSnapshot, EventType, Route, Router } from '@angular/router';
import { holds } from '../condition';
import { FlagFeature } from '../provide';
import { FLAG_STORE } from '../state/flag-store';
import { endsNavigation } from './redirect-trail';
import { findRefusal, Refusal } from './route-flags';

/** Leaves an open route when its `requiredFeatureFlag` turns off. */
export function withRouteEviction(): FlagFeature {
  return { ɵproviders: [provideAppInitializer(watchOpenRoutes)] };
}

function watchOpenRoutes(): void {
  const router = inject(Router);
  const { state } = inject(FLAG_STORE);
  let isNavigating = false;
  /** Kept so that a route whose `canDeactivate` said no is not asked again at every change. */
  let evicted: Refusal | undefined;

  function check(): void {
    const { status, snapshot } = state.value;
    // A navigation under way may be leaving already; its end is checked instead.
    if (isNavigating || status === 'loading') return;
    const isOn = (key: string): boolean => snapshot.evaluate(key).enabled;
    const refusal = openPaths(router.routerState.snapshot.root, [])
      .map((path) => findRefusal(path, (condition) => holds(condition, isOn)))
      .find(Boolean);
    const isNew = refusal?.route !== evicted?.route;
    evicted = refusal;
    if (refusal && isNew) leave(router, refusal);
  }

  const subscription = router.events.subscribe((event) => {
    if (event.type === EventType.NavigationStart) isNavigating = true;
    if (endsNavigation(event)) {
      isNavigating = false;
      // The router is still finishing this navigation.
      Promise.resolve().then(() => subscription.closed || check());
    }
  });
  subscription.add(state.subscribe(check));
  inject(DestroyRef).onDestroy(() => subscription.unsubscribe());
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
