import type ts from 'typescript';
import { declarationAt, unwrapped } from '../../facts/syntax';
import { importedName } from '../../project/nodes';
import { Project } from '../../project/project';
import { Edit } from '../../text/edits';
import { indentAt, newlineOf } from '../../text/layout';
import { withoutItems } from '../items';
import { flaglineName, propertyOf, resolved, valueOf } from '../literals';
import { hasField } from './route-data';
import { Route, routeTreeOf } from './route-tree';

export const GUARD_KINDS = ['canMatch', 'canActivate', 'canActivateChild'] as const;
export type GuardKind = (typeof GUARD_KINDS)[number];

/** The guards of one kind, in order. A list that is not written in place counts as one guard. */
export function guardsOf(
  project: Project,
  route: Route,
  kind: GuardKind,
): readonly ts.Expression[] {
  const { ts } = project;
  const field = propertyOf(project, route, kind);
  if (!field) return [];
  const value = unwrapped(project, valueOf(field));
  const isMapped =
    ts.isCallExpression(value) &&
    importedName(project, value.expression, /^@angular\/router$/)?.startsWith('mapToCan');
  const list = isMapped ? value.arguments[0] : value;
  return list && ts.isArrayLiteralExpression(list) ? list.elements : [value];
}

export function isFlagGuard(project: Project, guard: ts.Expression): boolean {
  return /^[fF]eatureFlagGuard$/.test(flaglineName(project, guard) ?? '');
}

export function flagGuardOf(
  project: Project,
  route: Route,
  kind: GuardKind,
): ts.Expression | undefined {
  return guardsOf(project, route, kind).find((guard) => isFlagGuard(project, guard));
}

/** Whether a guard or a list of the app's own wraps Flagline's guard, or reads its data. */
export function hasOwnFlagGuard(project: Project, route: Route): boolean {
  const { ts } = project;
  return GUARD_KINDS.flatMap((kind) => guardsOf(project, route, kind)).some((guard) => {
    if (isFlagGuard(project, guard)) return false;
    const value = resolved(project, ts.isSpreadElement(guard) ? guard.expression : guard);
    const named = declarationAt(project, ts.isCallExpression(value) ? value.expression : value);
    return /featureFlagGuard|requiredFeatureFlag/i.test(value.getText() + named?.getText());
  });
}

export function withoutGuard(project: Project, route: Route, kind: GuardKind): Edit[] {
  const guards = guardsOf(project, route, kind);
  const gone = guards.filter((guard) => isFlagGuard(project, guard));
  const isEmptied = gone.length === guards.length;
  return withoutItems(project, isEmptied ? [propertyOf(project, route, kind)!] : gone);
}

/** Moves `canActivateChild` to the children, so that each can keep or lose it on its own. */
export function guardMovedDown(project: Project, parent: Route): Edit[] | undefined {
  const { ts } = project;
  const [guard, ...others] = guardsOf(project, parent, 'canActivateChild');
  const isMapped = ts.isCallExpression(guard.parent.parent);
  if (others.length || isMapped) return undefined;
  const tree = routeTreeOf(project);
  const edits = withoutGuard(project, parent, 'canActivateChild');
  for (const child of tree.childrenOf(parent)) {
    if (!child || ts.findAncestor(child, (node) => node === parent) === undefined) return undefined;
    if (hasField(project, child, 'redirectTo')) continue;
    const kinds: GuardKind[] = ['canActivate'];
    if (tree.childrenOf(child).length) kinds.push('canActivateChild');
    for (const kind of kinds) {
      const [first] = guardsOf(project, child, kind);
      if (first && isFlagGuard(project, first)) continue;
      const added = withGuard(project, child, kind, guard.getText());
      if (!added) return undefined;
      edits.push(added);
    }
  }
  return edits;
}

/** It goes first, as a parent's `canActivateChild` runs before a route's own guards. */
function withGuard(
  project: Project,
  route: Route,
  kind: GuardKind,
  guard: string,
): Edit | undefined {
  const insert = (at: number, text: string): Edit => ({ start: at, end: at, text });
  const field = propertyOf(project, route, kind);
  if (field) {
    const list = valueOf(field);
    if (!project.ts.isArrayLiteralExpression(list)) return undefined;
    return insert(list.getStart() + 1, list.elements.length ? `${guard}, ` : guard);
  }
  const { text } = route.getSourceFile();
  const next = propertyOf(project, route, 'data') ?? route.properties.at(-1)!;
  const isOnOwnLine = text.slice(next.pos, next.getStart()).includes('\n');
  const gap = isOnOwnLine ? newlineOf(text) + indentAt(text, next.getStart()) : ' ';
  return insert(next.getStart(), `${kind}: [${guard}],${gap}`);
}
