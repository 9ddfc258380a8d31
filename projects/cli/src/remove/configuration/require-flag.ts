import type ts from 'typescript';
import { declarationAt, hasModifier, isConst, memberName } from '../facts/syntax';
import { Pass } from '../pass';
import { placeOf } from '../project/nodes';
import { Project } from '../project/project';
import { Edit } from '../text/edits';
import { indentAt, newlineOf } from '../text/layout';
import { withoutItems, withoutStatement } from './items';
import { callsOf, referencesTo, resolved, textOf, verdictAt } from './literals';

const MOUNTS = /^(use|all|get|head|post|put|patch|delete|options)$/;
const STILL_ON = 'this middleware would let every request through. Take it out by hand.';
const STILL_OFF =
  'this middleware would answer 404 to every request. Delete what it guards by hand.';

/** Takes `requireFlag` out of a route that stays, and the handlers out of one that answers 404. */
export const settleRequiredFlags: Pass = (project, edits) => {
  for (const call of callsOf(project, project.sources, 'requireFlag')) {
    const [key] = call.arguments;
    if (textOf(project, key) !== project.outcome.key) continue;
    const isOn = verdictAt(project, key);
    if (isOn === undefined) continue;
    const changes = isOn ? admitAll(project, call) : refuseAll(project, call);
    if (changes) edits.change(call.getSourceFile(), ...changes);
    else edits.leave(placeOf(call), isOn ? STILL_ON : STILL_OFF);
  }
};

/** The `app.get(…)` or the like that has `middleware` as an argument. */
function mountOf(project: Project, { parent }: ts.Node): ts.CallExpression | undefined {
  const isMount =
    project.ts.isCallExpression(parent) &&
    MOUNTS.test(memberName(project, parent.expression) ?? '');
  return isMount ? parent : undefined;
}

function admitAll(project: Project, middleware: ts.CallExpression): Edit[] | undefined {
  const { parent } = middleware;
  if (project.ts.isArrayLiteralExpression(parent))
    return parent.elements.length > 1 ? withoutItems(project, [middleware]) : undefined;
  const mount = mountOf(project, middleware);
  if (!mount) return undefined;
  const [first, ...rest] = mount.arguments.filter((each) => each !== middleware);
  const isFirstHandler =
    first && (middleware.pos < first.pos || project.ts.isFunctionLike(resolved(project, first)));
  if (rest.length || isFirstHandler) return withoutItems(project, [middleware]);
  return !first || textOf(project, first) !== undefined ? unmount(project, mount) : undefined;
}

function refuseAll(project: Project, middleware: ts.CallExpression): Edit[] | undefined {
  const mount = mountOf(project, middleware);
  const { text } = middleware.getSourceFile();
  if (!mount || !/['"]express['"]/.test(text)) return undefined;
  const deleted = mount.arguments[1] === middleware && endsIn404(project, mount);
  const start = middleware.getStart();
  const line = newlineOf(text) + indentAt(text, start);
  const handler = `(_request, response) => {${line}  response.sendStatus(404);${line}}`;
  return (
    (deleted && unmount(project, mount)) || [
      { start, end: mount.arguments.at(-1)!.end, text: handler },
    ]
  );
}

function unmount(project: Project, mount: ts.CallExpression): Edit[] | undefined {
  const { expression: receiver } = mount.expression as ts.AccessExpression;
  return project.ts.isCallExpression(receiver) ? undefined : withoutStatement(project, mount);
}

/** Whether Express itself would answer 404 without this route, as nothing later can match it. */
function endsIn404(project: Project, mount: ts.CallExpression): boolean {
  const { ts } = project;
  const app = declarationAt(project, (mount.expression as ts.AccessExpression).expression);
  if (!app || !isConst(project, app) || app.initializer?.getText() !== 'express()') return false;
  const path = textOf(project, mount.arguments[0]);
  if (!path || hasModifier(project, app, ts.ModifierFlags.Export)) return false;
  return referencesTo(project, app).every(({ parent: member }) => {
    const { parent: call } = member;
    const method = memberName(project, member);
    if (!method || !ts.isCallExpression(call)) return false;
    const isEarlier = call.pos <= mount.pos && call.parent.parent === mount.parent.parent;
    const other = textOf(project, call.arguments[0]);
    return isEarlier || method === 'listen' || (!!other && areApart(path, other));
  });
}

/** Whether two paths differ in a fixed segment. Express ignores case. */
function areApart(first: string, second: string): boolean {
  const [a, b] = [first, second].map((path) => path.toLowerCase().split('/').filter(Boolean));
  const index = a.findIndex((segment, at) => segment !== b[at]);
  const isFixed = (segments: string[]): boolean =>
    index < segments.length && segments.slice(0, index + 1).every((each) => /^[\w-]+$/.test(each));
  return index >= 0 && isFixed(a) && isFixed(b);
}
