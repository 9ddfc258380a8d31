import { Project } from '../../project/project';
import { withoutItems } from '../items';
import { flagGuardOf, GUARD_KINDS, guardMovedDown, guardsOf, withoutGuard } from './guards';
import { dataField, fieldText, FLAG, hasField, verdictOn, withoutFlagData } from './route-data';
import { Route, routeTreeOf } from './route-tree';
import { Change, Step } from './step';

const SHARED_DATA =
  "this route's flag is in a constant that holds other data too. Take it out by hand, with the guard.";
const SHARED_GUARD =
  'a canActivateChild guard serves other routes too, and would refuse this one without its flag. Move the guard to those routes.';
const UNSEEN_GUARD =
  'a guard among children that cannot be read may rely on this flag, and would refuse without it. Take both out by hand.';

/**
 * The next step for a route that is always let in. Its data goes last, because a guard with no flag
 * on its path refuses everyone.
 */
export function admit(project: Project, route: Route): Step {
  const tree = routeTreeOf(project);
  const data = withoutFlagData(project, route);
  if (!data) return { reason: SHARED_DATA };
  const below = tree.below(route);
  if (below.includes(undefined) && hasBareGuard(project, route)) return { reason: UNSEEN_GUARD };

  const keepsFlag = (each: Route): boolean =>
    !!dataField(project, each, FLAG) && verdictOn(project, each) !== true;
  const isFreed = (each: Route): boolean => ![...tree.above(each), each].some(keepsFlag);
  const guards: Change[] = [];
  for (const each of [...tree.above(route), route, ...below.filter((it) => !!it)].filter(isFreed)) {
    if (flagGuardOf(project, each, 'canActivateChild') && servesOthers(project, each, keepsFlag)) {
      const edits = guardMovedDown(project, each);
      return edits ? [{ route: each, edits }] : { reason: SHARED_GUARD };
    }
    const isAbove = tree.above(route).includes(each);
    const kind = GUARD_KINDS.find(
      (it) => (!isAbove || it === 'canActivateChild') && flagGuardOf(project, each, it),
    );
    if (kind) guards.push({ route: each, edits: withoutGuard(project, each, kind) });
  }
  const twin = hiddenTwin(project, route);
  if (twin && isFreed(route)) return [{ route: twin, edits: withoutItems(project, [twin]) }];
  return guards.length ? guards : [{ route, edits: data }];
}

/** Whether a parent's `canActivateChild` may still refuse a route below it. */
function servesOthers(
  project: Project,
  parent: Route,
  keepsFlag: (route: Route) => boolean,
): boolean {
  const tree = routeTreeOf(project);
  const hasNoFlag = (route: Route): boolean =>
    !hasField(project, route, 'redirectTo') &&
    ![...tree.above(route), route].some((each) => dataField(project, each, FLAG));
  return tree.below(parent).some((each) => !each || keepsFlag(each) || hasNoFlag(each));
}

/** Whether another file has more guards than flags. */
function hasBareGuard(project: Project, route: Route): boolean {
  return [...project.everyText()].some(([path, text]) => {
    if (path === route.getSourceFile().fileName || !text.includes('eatureFlagGuard')) return false;
    const guards = text.match(/\bcan\w+:[^\]]*[fF]eatureFlagGuard/g) ?? [];
    return guards.length >= text.split(FLAG).length;
  });
}

/** A later page of the same path, which was reached only when `canMatch` refused this one. */
function hiddenTwin(project: Project, route: Route): Route | undefined {
  const path = fieldText(project, route, 'path');
  const isOnlyGuard =
    flagGuardOf(project, route, 'canMatch') && guardsOf(project, route, 'canMatch').length === 1;
  if (path === undefined || !isOnlyGuard || hasField(project, route, 'canLoad')) return undefined;
  const siblings = routeTreeOf(project).siblingsOf(route);
  return siblings.slice(siblings.indexOf(route) + 1).find((each) => {
    if (!each || each.parent !== route.parent) return false;
    const takesLongerUrls =
      hasField(project, each, 'children', 'loadChildren', 'redirectTo') &&
      fieldText(project, each, 'pathMatch') !== 'full';
    return (
      fieldText(project, each, 'path') === path &&
      fieldText(project, each, 'outlet') === fieldText(project, route, 'outlet') &&
      !takesLongerUrls
    );
  });
}
