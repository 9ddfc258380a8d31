import { Pass } from '../../pass';
import { placeOf } from '../../project/nodes';
import { Project } from '../../project/project';
import { Edits } from '../../text/edits';
import { admit } from './admitted';
import { flagGuardOf, GUARD_KINDS, hasOwnFlagGuard, withoutGuard } from './guards';
import { refuse } from './refused';
import {
  dataField,
  fieldText,
  FLAG,
  hasField,
  hasHiddenFields,
  REDIRECT,
  verdictOn,
  withoutFlagData,
} from './route-data';
import { Route, routeTreeOf } from './route-tree';
import { Step } from './step';

const HIDDEN =
  'a spread or a call may give this route, or one around it, guards or data that cannot be seen. Rewrite it by hand.';
const OWN_GUARD = "a guard of the app's own may read this flag. Rewrite the route by hand.";
const MOUNTED_TWICE =
  'these routes are mounted in several places, which may differ in their guards. Rewrite them by hand.';

/** Rewrites the routes whose `requiredFeatureFlag` the outcome settles. */
export const settleRoutes: Pass = (project, edits) => {
  if (!project.original.sources.some(({ text }) => text.includes(FLAG))) return;
  const tree = routeTreeOf(project);
  const settled = tree.all.filter((route) => verdictOn(project, route) !== undefined);
  const refused = settled.filter((route) => !verdictOn(project, route));
  const reachable = settled.filter(
    (route) => !tree.above(route).some((it) => refused.includes(it)),
  );
  // Refused routes go first: what is left of a list decides what the others need.
  for (const isAdmitted of [false, true]) {
    const insertedInto = new Set<unknown>();
    for (const route of reachable.filter((each) => verdictOn(project, each) === isAdmitted)) {
      const step = obstacle(project, route) ?? (isAdmitted ? admit : refuse)(project, route);
      if ('reason' in step) {
        edits.leave(placeOf(dataField(project, route, FLAG)!), step.reason);
        continue;
      }
      for (const change of step) {
        const source = change.route.getSourceFile();
        // Two insertions at one place do not overlap, so both would be made.
        const inserts = change.edits.some(({ start, end }) => start === end);
        if (inserts && insertedInto.has(source)) continue;
        if (edits.change(source, ...change.edits) && inserts) insertedInto.add(source);
      }
    }
    if (edits.byFile.size) return;
  }
  dropIdleSettings(project, edits);
};

function obstacle(project: Project, route: Route): Step | undefined {
  const tree = routeTreeOf(project);
  const path = [...tree.above(route), route];
  const below = verdictOn(project, route) ? tree.below(route).filter((each) => !!each) : [];
  const guardsAll = [...path, ...below].some((it) => flagGuardOf(project, it, 'canActivateChild'));
  const guarded = below.filter(
    (each) => guardsAll || GUARD_KINDS.some((kind) => flagGuardOf(project, each, kind)),
  );
  if ([...path, ...guarded].some((each) => hasHiddenFields(project, each)))
    return { reason: HIDDEN };
  if ([...path, ...below].some((each) => hasOwnFlagGuard(project, each)))
    return { reason: OWN_GUARD };
  return [route, ...guarded].some(tree.isShared) ? { reason: MOUNTED_TWICE } : undefined;
}

/** Deletes a parent's redirect and its `canActivateChild`, once the last flag below it has gone. */
function dropIdleSettings(project: Project, edits: Edits): void {
  const tree = routeTreeOf(project);
  for (const route of tree.all) {
    const isGuardIdle =
      flagGuardOf(project, route, 'canActivateChild') &&
      tree.below(route).every((each) => each && hasField(project, each, 'redirectTo'));
    if (!isGuardIdle && !dataField(project, route, REDIRECT)) continue;
    if (mayMeetFlag(project, route) || !usedToMeetFlag(project, route)) continue;
    const changes = isGuardIdle
      ? withoutGuard(project, route, 'canActivateChild')
      : withoutFlagData(project, route);
    edits.change(route.getSourceFile(), ...(changes ?? []));
  }
}

function mayMeetFlag(project: Project, route: Route): boolean {
  const tree = routeTreeOf(project);
  return [...tree.above(route), route, ...tree.below(route)].some(
    (each) => !each || dataField(project, each, FLAG) || hasHiddenFields(project, each),
  );
}

function usedToMeetFlag(project: Project, route: Route): boolean {
  const { original } = project;
  return routeTreeOf(original).all.some(
    (each) =>
      each.getSourceFile().fileName === route.getSourceFile().fileName &&
      fieldText(original, each, 'path') === fieldText(project, route, 'path') &&
      mayMeetFlag(original, each),
  );
}
