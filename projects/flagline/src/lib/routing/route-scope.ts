import { inject, InjectionToken, Injector } from '@angular/core';
import { HasData } from './route-flags';

/** The router keeps these on a route, and offers no public way to them. */
interface HasInjectors extends HasData {
  readonly _injector?: Injector;
  readonly _loadedInjector?: Injector;
}

/** The injector that serves a route on a path, and so the set-up that its flag belongs to. */
export type ScopeOf = (route: HasData, path: readonly HasInjectors[]) => Injector;

export const SCOPE_OF = new InjectionToken<ScopeOf>('', { factory: injectScopeOf });

function injectScopeOf(): ScopeOf {
  const root = inject(Injector);
  return (route, path) =>
    path
      .slice(0, path.indexOf(route) + 1)
      .reduce<Injector>(
        (outer, each) => (each !== route && each._loadedInjector) || each._injector || outer,
        root,
      );
}
