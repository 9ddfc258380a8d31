import { Injector, runInInjectionContext } from '@angular/core';
import { convertToParamMap, Params, RedirectCommand, Router, UrlTree } from '@angular/router';
import { BAD_REDIRECT, logError, message, toError } from '../messages';
import { closeOutlet } from './named-outlet';
import { Refusal, RefusedRoute } from './route-flags';
import { Step } from './route-steps';

/** A `:name` that is a whole segment, value or fragment, with the character before it. */
const PARAMETER = /(^|[/=#(:]):([a-z_$][^/?#&;()=]*)/gi;
const OTHER_SITE = /^\s*([a-z][\w+.-]*:|\/\/)/i;

/** The refused navigation, or the open page. `steps` has an item for each route on the path. */
export interface Whereabouts {
  readonly url: string | undefined;
  readonly steps: readonly Step[];
}

/** Where a refusal sends the user. A faulty redirect is reported, and gives `/`. */
export function destinationOf(
  refusal: Refusal,
  { url, steps }: Whereabouts,
  router: Router,
  injector: Injector,
): UrlTree | RedirectCommand {
  const { redirect, depth } = refusal;
  if (!redirect) return closeOutlet(router, url, steps.slice(0, depth + 1)) ?? router.parseUrl('/');
  try {
    const route = refusedRoute(refusal, steps);
    const given: unknown =
      typeof redirect === 'function'
        ? runInInjectionContext(injector, () => redirect(route))
        : redirect;
    if (given instanceof UrlTree || given instanceof RedirectCommand) return given;
    if (typeof given !== 'string' || OTHER_SITE.test(given))
      throw new Error(`${JSON.stringify(given)} is not a URL in this app`);
    // A function's text may hold a user's, so it is taken as it is.
    return router.parseUrl(given === redirect ? fillIn(given, route.params) : given);
  } catch (error) {
    const place = `featureFlagRedirect of route "${(refusal.route as { path?: string }).path}"`;
    logError(message(BAD_REDIRECT, `${place} failed: ${toError(error).message}`));
    return router.parseUrl('/');
  }
}

function refusedRoute({ route, depth }: Refusal, steps: readonly Step[]): RefusedRoute {
  const { routeConfig = null, url = [], queryParams = {}, fragment = null, data } = steps[depth];
  // Where a name repeats, the refused route's own value wins, and then that of a route above it.
  const byPrecedence = [...steps.slice(depth + 1), ...steps.slice(0, depth + 1)];
  const params: Params = Object.assign({}, ...byPrecedence.map((step) => step.params));
  return {
    routeConfig,
    url,
    params,
    paramMap: convertToParamMap(params),
    queryParams,
    queryParamMap: convertToParamMap(queryParams),
    fragment,
    data: data ?? route.data ?? {},
  };
}

function fillIn(url: string, params: Params): string {
  const pathLength = url.search(/[?#]|$/);
  return url.replace(PARAMETER, (written, before: string, name: string, offset: number) => {
    const value = Object.hasOwn(params, name) ? `${params[name]}` : undefined;
    // A browser would read an empty segment, `.` or `..` as a move to another path.
    if (offset < pathLength && /^\.{0,2}$/.test(value ?? ''))
      throw new Error(`the URL has no value for :${name}`);
    return value === undefined ? written : before + encode(value);
  });
}

/** The router also gives a meaning to parentheses, which `encodeURIComponent` leaves alone. */
function encode(value: string): string {
  return encodeURIComponent(value).replaceAll('(', '%28').replaceAll(')', '%29');
}
