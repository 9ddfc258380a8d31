import { Project } from '../../project/project';
import { textOf, valueOf } from '../literals';
import { dataField, fieldText, FLAG, hasField, REDIRECT } from './route-data';
import { Route, routeTreeOf } from './route-tree';

const COMPUTED =
  "this route's redirect is worked out as the app runs. Make the route a redirectTo by hand.";
const PARAMETERS =
  "redirectTo cannot fill in this redirect's parameters. Make it a redirectTo function by hand.";
const CLOSES_OUTLET =
  'a refusal closes this named outlet, which no redirect can. Delete the route and its links by hand.';
const LOOP = 'a refusal leads back to this route. Decide what its path is to show.';

/** Where the guard sends those that it refuses. */
export interface Destination {
  readonly url: string;
  /** The URL as an expression. */
  readonly code: string;
  /** False for the `/` that stands in for a redirect that is not given. */
  readonly isGiven: boolean;
}

export function destinationOf(
  project: Project,
  route: Route,
): Destination | { readonly reason: string } {
  const above = routeTreeOf(project).above(route);
  // A redirect beside another flag belongs to that flag.
  const field = [...above.filter((each) => !dataField(project, each, FLAG)), route]
    .flatMap((each) => dataField(project, each, REDIRECT) ?? [])
    .pop();
  const written = field ? textOf(project, valueOf(field)) : '';
  if (written === undefined || /^\s*([a-z][\w+.-]*:|\/\/)/i.test(written))
    return { reason: COMPUTED };
  if (!written && [...above, route].some((each) => hasField(project, each, 'outlet')))
    return { reason: CLOSES_OUTLET };

  // The guard reads a URL from the root, with or without its slash.
  const url = written.startsWith('/') ? written : `/${written}`;
  const [path] = url.split(/[?#]/);
  const own = fieldText(project, route, 'path')?.split('/') ?? [];
  const unfilled = url.split('/').filter((segment) => !own.includes(segment));
  if (/(^|[/=#(:]):[a-z_$]/i.test(unfilled.join('/')) || /\/:/.test(url.slice(path.length)))
    return { reason: PARAMETERS };
  const isInPlace = field && url === written && field.getSourceFile() === route.getSourceFile();
  const code = isInPlace ? valueOf(field).getText() : quoted(route, url);
  return { url, code, isGiven: !!written };
}

/** Why a redirect to `url` cannot stand in this route's place, if it cannot. */
export function loopThrough(project: Project, route: Route, url: string): string | undefined {
  const paths = [...routeTreeOf(project).above(route), route].map((each) =>
    fieldText(project, each, 'path'),
  );
  return `/${paths.filter(Boolean).join('/')}` === url.split(/[?#]/)[0] ? LOOP : undefined;
}

/** A string literal, in the quotes that the route uses. */
export function quoted(route: Route, text: string): string {
  const json = JSON.stringify(text);
  const usesDouble = /['"]/.exec(route.getText())?.[0] === '"';
  return usesDouble ? json : `'${json.slice(1, -1).replaceAll("'", "\\'")}'`;
}
