import type ts from 'typescript';
import { Project } from '../../project/project';
import { withoutItems } from '../items';
import { wrapped } from '../literals';
import { Destination, destinationOf, loopThrough } from './destination';
import { flagGuardOf, GuardKind, guardMovedDown, guardsOf, isFlagGuard } from './guards';
import { asRedirect, asRedirectingGuard, Refusal } from './redirects';
import { dataField, fieldText, FLAG, hasField, REDIRECT } from './route-data';
import { Route, routeTreeOf } from './route-tree';
import { isRedirectedTo, laterRivals } from './siblings';
import { Step } from './step';

const UNGUARDED =
  "no guard of Flagline's refuses this whole route. Decide which of its pages are to go.";
const SHARES_URLS =
  'later routes may share URLs with the children of this one, and a redirect would hide them. Delete or redirect its pages by hand.';
const OTHER_GUARDS =
  "other guards answer before the flag's, and may lead elsewhere. Rewrite the route by hand.";
const NOT_LISTED =
  'this route never matches. Delete it, and take it out of the lists that name it.';

/** The next step for a route that is never let in. */
export function refuse(project: Project, route: Route): Step {
  const refusal = refusalOf(project, route);
  if (!refusal) return { reason: UNGUARDED };
  const destination = destinationOf(project, route);
  if ('reason' in destination) return destination;
  const isPreceded = mayBePreceded(project, route, refusal);
  if (refusal.kind === 'canMatch' && !destination.isGiven)
    return isPreceded ? { reason: OTHER_GUARDS } : deleted(project, route);

  const loop = loopThrough(project, route, destination.url);
  if (loop) return { reason: loop };
  const rivals = laterRivals(project, route);
  const isWildcard = (each?: Route): boolean => !!each && fieldText(project, each, 'path') === '**';
  if (refusal.kind !== 'canMatch' && refusal.hasChildren && !rivals.every(isWildcard))
    return { reason: SHARES_URLS };
  if (isPreceded || isRedirectedTo(project, route))
    return keepingOrder(project, route, refusal, destination);
  const [next] = rivals;
  const isRedundant =
    isWildcard(next) && fieldText(project, next!, 'redirectTo') === destination.url;
  return isRedundant && project.ts.isArrayLiteralExpression(route.parent)
    ? deleted(project, route)
    : [{ route, edits: asRedirect(project, route, refusal, destination) }];
}

/** The first of Flagline's guards that a navigation to this route meets. */
function refusalOf(project: Project, route: Route): Refusal | undefined {
  const tree = routeTreeOf(project);
  const children = tree.childrenOf(route);
  const hasChildren = children.length > 0;
  const showsAlone =
    hasField(project, route, 'component', 'loadComponent') &&
    !children.some((each) => each && fieldText(project, each, 'path') === '');
  const places: [Route, GuardKind][] = [
    [route, 'canMatch'],
    ...tree.above(route).map((each): [Route, GuardKind] => [each, 'canActivateChild']),
    [route, 'canActivate'],
  ];
  if (hasChildren && !showsAlone) places.push([route, 'canActivateChild']);
  const [owner, kind] = places.find((place) => flagGuardOf(project, ...place)) ?? [];
  return owner && kind && { owner, kind, hasChildren };
}

/** Whether another guard or flag may answer first. A redirectTo would be followed before it ran. */
function mayBePreceded(project: Project, route: Route, { owner, kind }: Refusal): boolean {
  const isOther = (guard: ts.Expression): boolean => !isFlagGuard(project, guard);
  if (isOther(guardsOf(project, owner, kind)[0])) return true;
  const above = routeTreeOf(project).above(route);
  const isFlagUnmatched = (each: Route): boolean =>
    !!dataField(project, each, FLAG) && !flagGuardOf(project, each, 'canMatch');
  if (kind === 'canMatch')
    return above.some((each) => isFlagUnmatched(each) && !!dataField(project, each, REDIRECT));
  const earlier = [
    ...above.flatMap((each) => guardsOf(project, each, 'canActivate')),
    ...above.flatMap((each) => guardsOf(project, each, 'canActivateChild')),
    ...guardsOf(project, route, 'canMatch'),
    ...(owner === route && kind === 'canActivateChild'
      ? guardsOf(project, route, 'canActivate')
      : []),
  ];
  return (
    earlier.some(isOther) || above.some(isFlagUnmatched) || hasField(project, route, 'canLoad')
  );
}

function keepingOrder(
  project: Project,
  route: Route,
  refusal: Refusal,
  destination: Destination,
): Step {
  const { owner, kind } = refusal;
  // A flag above that only this route's guard judges in time would no longer be judged.
  const reliesOnGuard = routeTreeOf(project)
    .above(route)
    .filter((each) => dataField(project, each, FLAG) && !flagGuardOf(project, each, 'canMatch'))
    .some((each) => kind === 'canMatch' || !flagGuardOf(project, each, 'canActivate'));
  const edits =
    owner === route
      ? asRedirectingGuard(project, route, refusal, destination)
      : guardMovedDown(project, owner);
  return edits && !reliesOnGuard && !hasField(project, route, 'canLoad')
    ? [{ route: owner, edits }]
    : { reason: OTHER_GUARDS };
}

function deleted(project: Project, route: Route): Step {
  const element = wrapped(project, route);
  return project.ts.isArrayLiteralExpression(element.parent)
    ? [{ route, edits: withoutItems(project, [element]) }]
    : { reason: NOT_LISTED };
}
