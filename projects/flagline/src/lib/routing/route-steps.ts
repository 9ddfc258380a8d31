import {
  ActivatedRouteSnapshot,
  defaultUrlMatcher,
  Params,
  PRIMARY_OUTLET,
  Route,
  UrlMatchResult,
  UrlSegment,
  UrlSegmentGroup,
  UrlTree,
} from '@angular/router';

/** What one route of a path took from the URL. A snapshot is one. */
export type Step = Pick<ActivatedRouteSnapshot, 'routeConfig' | 'url' | 'params'> &
  Partial<Pick<ActivatedRouteSnapshot, 'queryParams' | 'fragment' | 'data'>>;

/** The snapshots from the root to this one. Undefined for a `Route`, or a snapshot made by hand. */
export function activatedSteps(route: ActivatedRouteSnapshot | Route): Step[] | undefined {
  try {
    const { pathFromRoot } = route as ActivatedRouteSnapshot;
    return pathFromRoot[0] && pathFromRoot;
  } catch {
    // The getter throws on a snapshot that belongs to no router state.
    return undefined;
  }
}

/** Steps for `canMatch`, which gets only the `segments` that the routes above have left of `url`. */
export function matchedSteps(
  path: readonly Route[],
  segments: UrlSegment[],
  url?: UrlTree,
): Step[] {
  let group = url?.root;
  let rest: UrlSegment[] = [];
  return path.map((route, index) => {
    const isOpening = !rest.length && (route.path !== '' || route.outlet);
    const opened = isOpening && group?.children[route.outlet ?? PRIMARY_OUTLET];
    if (opened) [group, rest] = [opened, opened.segments];
    const match = matchOf(route, index === path.length - 1 ? segments : rest, group);
    // After a redirectTo, `url` is not what the router is matching, and tells nothing more.
    if (!match) [group, rest] = [undefined, []];
    const { consumed = [], posParams = {} } = match ?? {};
    rest = rest.slice(consumed.length);
    const params: Params = {};
    for (const [name, segment] of Object.entries(posParams)) params[name] = segment.path;
    return {
      routeConfig: route,
      url: consumed,
      params: { ...params, ...consumed.at(-1)?.parameters },
      queryParams: url?.queryParams,
      fragment: url?.fragment,
    };
  });
}

/** How `route` matches the start of `segments`, whatever its `pathMatch`. */
export function matchOf(
  route: Route,
  segments: UrlSegment[],
  group = new UrlSegmentGroup(segments, {}),
): UrlMatchResult | null {
  const { matcher, path } = route;
  if (matcher) return matcher(segments, group, route);
  if (!path || path === '**') return { consumed: path ? segments : [] };
  return defaultUrlMatcher(segments, group, { path });
}
