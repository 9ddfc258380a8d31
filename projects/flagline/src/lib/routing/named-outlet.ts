import {
  PRIMARY_OUTLET,
  Route,
  Router,
  UrlSegment,
  UrlSegmentGroup,
  UrlTree,
} from '@angular/router';
import { childrenOf } from './route-flags';
import { matchOf, Step } from './route-steps';

/** `url` without the innermost named outlet on `steps`. Undefined if it names no such outlet. */
export function closeOutlet(
  router: Router,
  url: string | undefined,
  steps: readonly Step[],
): UrlTree | undefined {
  const openers = steps.filter(({ routeConfig }) => isInNamedOutlet(routeConfig));
  if (!url || !openers.length) return undefined;
  const outlets = openers.map(({ routeConfig }) => routeConfig!.outlet!);
  const above = steps.slice(0, steps.indexOf(openers.at(-1)!)).flatMap((step) => step.url);
  const tree = router.parseUrl(url);
  return removeOutlet(tree.root, outlets, above.length) ? tree : undefined;
}

/** True if the path ends in a named outlet that none of the route's siblings could fill. */
export function isAloneInOutlet(router: Router, path: Route[], segments: UrlSegment[]): boolean {
  const [route, parent] = [path.at(-1)!, path.at(-2)];
  const couldFill = (other: Route): boolean =>
    other !== route &&
    (other.outlet === route.outlet
      ? !!matchOf(other, segments)
      : // The router also looks for the outlet below an empty path.
        other.path === '' && !!(other.children ?? other.loadChildren));
  return isInNamedOutlet(route) && !(parent ? childrenOf(parent) : router.config)?.some(couldFill);
}

function isInNamedOutlet(route: Route | null): boolean {
  return !!route?.outlet && route.outlet !== PRIMARY_OUTLET;
}

/** Follows `outlets` down from `group`, and removes the last, which opens after `depth` segments. */
function removeOutlet(group: UrlSegmentGroup, outlets: string[], depth: number): boolean {
  const [name, ...inner] = outlets;
  const { [name]: named, [PRIMARY_OUTLET]: primary } = group.children;
  const left = depth - group.segments.length;
  if (named && !inner.length && !left) return delete group.children[name];
  if (named && inner.length && removeOutlet(named, inner, left)) return true;
  return !!primary && removeOutlet(primary, outlets, left);
}
