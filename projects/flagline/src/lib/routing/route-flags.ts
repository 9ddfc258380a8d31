import { ActivatedRouteSnapshot, Data, Route } from '@angular/router';
import { holds } from '../condition';
import { FlagCondition } from '../flag-types';
import { Snapshot } from '../state/snapshot';

/** The route data that the guard reads. Use `satisfies FeatureFlagRouteData` to have it checked. */
export interface FeatureFlagRouteData {
  readonly requiredFeatureFlag?: FlagCondition;
  /** An app URL, with any query and fragment. Default `/`. */
  readonly featureFlagRedirect?: string;
  readonly [other: string]: unknown;
}

/** A route's own data. Inherited data would depend on the router's inheritance strategy. */
export interface HasData {
  readonly data?: Data;
}

export interface Refusal {
  readonly route: HasData;
  readonly redirect: string | undefined;
}

export function hasFlag({ data }: HasData): boolean {
  return !!data && 'requiredFeatureFlag' in data;
}

/** The outermost route on `path` whose condition does not hold. */
export function findRefusal(
  path: readonly HasData[],
  isMet: (condition: FlagCondition) => boolean,
): Refusal | undefined {
  const route = path.find((each) => hasFlag(each) && !isMet(each.data!['requiredFeatureFlag']));
  if (!route) return undefined;
  // A redirect beside another flag belongs to that flag. One that stands alone serves the path.
  const redirects = [...path.filter((each) => !hasFlag(each)), route].map(
    ({ data }): string | undefined => data?.['featureFlagRedirect'],
  );
  // Route data is untyped, and a UrlTree gives its URL as text.
  return { route, redirect: redirects.filter(Boolean).pop()?.toString() };
}

/** `findRefusal` by a snapshot's values, which is no exposure to any flag. */
export function refusalIn(snapshot: Snapshot, path: readonly HasData[]): Refusal | undefined {
  const isOn = (key: string): boolean => snapshot.evaluate(key).enabled;
  return findRefusal(path, (condition) => holds(condition, isOn));
}

/** The routes from the root to a snapshot. Undefined for a `Route`, or a snapshot made by hand. */
export function activatedPath(route: ActivatedRouteSnapshot | Route): HasData[] | undefined {
  try {
    const { pathFromRoot } = route as ActivatedRouteSnapshot;
    return pathFromRoot[0] && pathFromRoot.map((each) => each.routeConfig ?? each);
  } catch {
    // The getter throws on a snapshot that belongs to no router state.
    return undefined;
  }
}

/** `route` and the routes above it. The router does not give these to `canMatch` or a preloader. */
export function pathTo(route: Route, config: readonly Route[]): Route[] {
  const paths: Route[][] = [];
  const search = (routes: readonly Route[] | undefined, above: Route[]): void =>
    routes?.forEach((each: Route & { _loadedRoutes?: Route[] }) => {
      if (each === route) paths.push([...above, each]);
      // The router keeps lazy children in `_loadedRoutes`, and offers no public way to them.
      else if (!above.includes(each)) search(each.children ?? each._loadedRoutes, [...above, each]);
    });
  search(config, []);
  // If one route object is mounted in two places, only its own data is certain to apply.
  return paths.length === 1 ? paths[0] : [route];
}
