import { DestroyRef, inject, Injectable } from '@angular/core';
import { Event, EventType, NavigationCancellationCode, Router } from '@angular/router';

/** True for the event that ends a navigation with no redirect to follow. */
export function endsNavigation(event: Event): boolean {
  return event.type === EventType.NavigationCancel
    ? event.code !== NavigationCancellationCode.Redirect
    : event.type === EventType.NavigationEnd ||
        event.type === EventType.NavigationError ||
        event.type === EventType.NavigationSkipped;
}

/** The routes that have refused since the user's navigation began. */
@Injectable({ providedIn: 'root' })
export class RedirectTrail {
  private readonly refusedAtStep = new Map<object, number>();
  private step = 0;

  constructor() {
    // A spec's mock of the router may have no events.
    const subscription = inject(Router).events?.subscribe((event) => {
      if (event.type === EventType.NavigationStart) this.step++;
      if (endsNavigation(event)) this.refusedAtStep.clear();
    });
    inject(DestroyRef).onDestroy(() => subscription?.unsubscribe());
  }

  /** Records a refusal. True if redirects have led back to a route that refused before. */
  closesLoop(route: object): boolean {
    const earlier = this.refusedAtStep.get(route) ?? this.step;
    this.refusedAtStep.set(route, this.step);
    return earlier !== this.step;
  }
}
