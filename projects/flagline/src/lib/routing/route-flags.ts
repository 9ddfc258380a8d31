import { ActivatedRouteSnapshot, Data, RedirectCommand, Route, UrlTree } from '@angular/router';
import { holds } from '../condition';
import { FlagCondition } from '../flag-types';
import { Snapshot } from '../state/snapshot';

/** What a redirect function gets. `params` include those of the routes above. */
export type RefusedRoute = Pick<
  ActivatedRouteSnapshot,
  | 'routeConfig'
  | 'url'
  | 'params'
  | 'paramMap'
  | 'queryParams'
  | 'queryParamMap'
  | 'fragment'
  | 'data'
>;

/** The route data that the guard reads. Use `satisfies FeatureFlagRouteData` to have it checked. */
export interface FeatureFlagRouteData {
  readonly requiredFeatureFlag?: FlagCondition;
  /**
   * An app URL, with any query and fragment, in which `:name` is a route parameter. Or a function,
   * which runs in an injection context. Default `/`; a named outlet closes.
   */
  readonly featureFlagRedirect?:
    string | ((route: RefusedRoute) => string | UrlTree | RedirectCommand);
  readonly [other: string]: unknown;
}

/** A route's own data. Inherited data would depend on the router's inheritance strategy. */
export interface HasData {
  readonly data?: Data;
}

export interface Refusal {
  readonly route: HasData;
  /** The route's position on the path. */
  readonly depth: number;
  /** As written, and so unchecked. */
  readonly redirect: unknown;
}

export function hasFlag({ data }: HasData): boolean {
  return !!data && 'requiredFeatureFlag' in data;
}

/** The outermost route on `path` whose condition does not hold. */
export function findRefusal(
  path: readonly HasData[],
  isMet: (condition: FlagCondition, route: HasData) => boolean,
): Refusal | undefined {
  const route = path.find(
    (each) => hasFlag(each) && !isMet(each.data!['requiredFeatureFlag'], each),
  );
  if (!route) return undefined;
  // A redirect beside another flag belongs to that flag. One that stands alone serves the path.
  const redirects = [...path.filter((each) => !hasFlag(each)), route].map(
    ({ data }): unknown => data?.['featureFlagRedirect'],
  );
  return { route, depth: path.indexOf(route), redirect: redirects.filter(Boolean).pop() };
}

/** `findRefusal` by a snapshot's values, which is no exposure. It judges the routes that `isOwn`. */
export function refusalIn(
  snapshot: Snapshot,
  path: readonly HasData[],
  isOwn: (route: HasData) => boolean = () => true,
): Refusal | undefined {
  const isOn = (key: string): boolean => snapshot.evaluate(key).enabled;
  return findRefusal(path, (condition, route) => !isOwn(route) || holds(condition, isOn));
}

/** The router keeps lazy children in `_loadedRoutes`, and offers no public way to them. */
export function childrenOf(route: Route & { _loadedRoutes?: Route[] }): Route[] | undefined {
  return route.children ?? route._loadedRoutes;
}

/** `route` and the routes above it. The router does not give these to `canMatch` or a preloader. */
export function pathTo(route: Route, config: readonly Route[]): Route[] {
  const paths: Route[][] = [];
  const search = (routes: readonly Route[] | undefined, above: Route[]): void =>
    routes?.forEach((each) => {
      if (each === route) paths.push([...above, each]);
      else if (!above.includes(each)) search(childrenOf(each), [...above, each]);
    });
  search(config, []);
  // If one route object is mounted in two places, only its own data is certain to apply.
  return paths.length === 1 ? paths[0] : [route];
}
