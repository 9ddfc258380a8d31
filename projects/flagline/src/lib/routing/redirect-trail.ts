import { DestroyRef, inject, InjectionToken } from '@angular/core';
import { Event, EventType, NavigationCancellationCode, Router } from '@angular/router';

/** True for the event that ends a navigation with no redirect to follow. */
export function endsNavigation(event: Event): boolean {
  return event.type === EventType.NavigationCancel
    ? event.code !== NavigationCancellationCode.Redirect
    : event.type === EventType.NavigationEnd ||
        event.type === EventType.NavigationError ||
        event.type === EventType.NavigationSkipped;
}

/** Records a refusal. True if redirects have led back to a route that refused before. */
export const CLOSES_LOOP = new InjectionToken<(route: object) => boolean>('', {
  factory: followRedirects,
});

function followRedirects(): (route: object) => boolean {
  /** The routes that have refused since the user's navigation began. */
  const refusedAtStep = new Map<object, number>();
  let step = 0;
  // A spec's mock of the router may have no events.
  const subscription = inject(Router).events?.subscribe((event) => {
    if (event.type === EventType.NavigationStart) step++;
    if (endsNavigation(event)) refusedAtStep.clear();
  });
  inject(DestroyRef).onDestroy(() => subscription?.unsubscribe());
  return (route) => {
    const earlier = refusedAtStep.get(route) ?? step;
    refusedAtStep.set(route, step);
    return earlier !== step;
  };
}
