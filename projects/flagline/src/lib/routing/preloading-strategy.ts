import { inject, Injectable, Injector } from '@angular/core';
import { PreloadingStrategy, Route, Router } from '@angular/router';
import { catchError, Observable, of, switchMap } from 'rxjs';
import { injectStore } from '../state/inject-store';
import { pathTo, refusalIn } from './route-flags';

/** Preloads each lazy route, unless a `requiredFeatureFlag` on it or above it is off. */
@Injectable({ providedIn: 'root' })
export class FeatureFlagPreloadingStrategy implements PreloadingStrategy {
  private readonly injector = inject(Injector);
  private readonly store = injectStore();

  preload(route: Route, load: () => Observable<unknown>): Observable<unknown> {
    return this.store
      .when(({ isSettled }) => isSettled)
      .pipe(
        switchMap(({ snapshot }) => {
          const path = pathTo(route, this.injector.get(Router).config);
          return refusalIn(snapshot, path) ? of(null) : load();
        }),
        // A failed download is tried again, and reported, when the user navigates there.
        catchError(() => of(null)),
      );
  }
}
