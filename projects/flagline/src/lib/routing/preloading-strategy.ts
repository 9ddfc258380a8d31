import { inject, Injectable, Injector } from '@angular/core';
import { PreloadingStrategy, Route, Router } from '@angular/router';
import { catchError, Observable, of, switchMap } from 'rxjs';
import { holds } from '../condition';
import { FLAG_STORE, whenLoaded } from '../state/flag-store';
import { findRefusal, pathTo } from './route-flags';

/** Preloads each lazy route, unless a `requiredFeatureFlag` on it or above it is off. */
@Injectable({ providedIn: 'root' })
export class FeatureFlagPreloadingStrategy implements PreloadingStrategy {
  private readonly injector = inject(Injector);
  private readonly store = inject(FLAG_STORE);

  preload(route: Route, load: () => Observable<unknown>): Observable<unknown> {
    return whenLoaded(this.store).pipe(
      switchMap(({ snapshot }) => {
        // Read from the snapshot, since downloading code is no exposure to the feature.
        const isOn = (key: string): boolean => snapshot.evaluate(key).enabled;
        const path = pathTo(route, this.injector.get(Router).config);
        return findRefusal(path, (condition) => holds(condition, isOn)) ? of(null) : load();
      }),
      // A failed download is tried again, and reported, when the user navigates there.
      catchError(() => of(null)),
    );
  }
}
