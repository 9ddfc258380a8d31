import type ts from 'typescript';
import { declarationAt } from '../facts/syntax';
import { importedName } from '../project/nodes';
import { Project } from '../project/project';
import { Sweep } from './deleting/sweep';
import { mayBeInherited } from './members';
import { Named, originalsOf } from './uses/declarations';
import { hasOtherUse, ownUsesOf } from './uses/member-uses';

const HOOK = /^ng(On(Init|Changes|Destroy)|DoCheck|After(Content|View)(Init|Checked))$/;

/** A constructor or a lifecycle hook that the removal left with nothing to do. */
export function sweepEmptied(sweep: Sweep, owner: Named): void {
  const { project } = sweep;
  const { ts } = project;
  if (!ts.isClassDeclaration(owner)) return;
  for (const member of owner.members.filter(sweep.stays)) {
    if (ts.isConstructorDeclaration(member)) {
      const wasNeeded = (before: ts.ClassDeclaration): boolean =>
        before.members
          .filter(ts.isConstructorDeclaration)
          .some((each) => !isIdleConstructor(project.original, each, () => true));
      if (
        isIdleConstructor(project, member, sweep.stays) &&
        originalsOf(project, owner).some(wasNeeded)
      )
        sweep.delete(member);
    } else if (ts.isMethodDeclaration(member) && HOOK.test(member.name.getText()))
      sweepHook(sweep, member as ts.MethodDeclaration & Named, owner);
  }
}

function isIdleConstructor(
  project: Project,
  maker: ts.ConstructorDeclaration,
  stays: (node: ts.Node) => boolean,
): boolean {
  const { ts } = project;
  const isHidden =
    ts.getCombinedModifierFlags(maker) & ts.ModifierFlags.NonPublicAccessibilityModifier;
  if (!maker.body || isHidden || maker.parameters.some(stays)) return false;
  const [first, ...others] = maker.body.statements.filter(stays);
  if (!first) return true;
  const call = ts.isExpressionStatement(first) && first.expression;
  const onlyCallsSuper =
    !others.length &&
    call &&
    ts.isCallExpression(call) &&
    call.expression.kind === ts.SyntaxKind.SuperKeyword &&
    !call.arguments.some(stays);
  return onlyCallsSuper && inheritsPlainConstructor(project, maker.parent, stays);
}

/** Otherwise the class would take over parameters, which Angular would then inject. */
function inheritsPlainConstructor(
  project: Project,
  owner: ts.ClassLikeDeclaration,
  stays: (node: ts.Node) => boolean,
): boolean {
  const { ts } = project;
  const chain = new Set([owner]);
  for (const { heritageClauses } of chain) {
    const clause = heritageClauses?.find(({ token }) => token === ts.SyntaxKind.ExtendsKeyword);
    if (!clause) break;
    const base = declarationAt(project, clause.types[0].expression);
    if (!base || !ts.isClassLike(base)) return false;
    const maker = base.members.filter(stays).find(ts.isConstructorDeclaration);
    if (maker) return !maker.modifiers && !maker.parameters.some(stays);
    chain.add(base);
  }
  return true;
}

function sweepHook(
  sweep: Sweep,
  hook: ts.MethodDeclaration & Named,
  owner: ts.ClassDeclaration,
): void {
  const { project } = sweep;
  const { ts } = project;
  const isEmptied =
    hook.body &&
    !hook.body.statements.some(sweep.stays) &&
    originalsOf(project, hook).some(({ body }) => body?.statements.length);
  if (!isEmptied || ts.getDecorators(hook) || mayBeInherited(project, hook)) return;
  if (ownUsesOf(project, hook).some(sweep.stays) || hasOtherUse(project, hook, false, sweep.stays))
    return;
  sweep.delete(hook);
  const clause = owner.heritageClauses?.find(
    ({ token }) => token === ts.SyntaxKind.ImplementsKeyword,
  );
  const promise = clause?.types.find(
    ({ expression }) =>
      `ng${importedName(project, expression, /^@angular\/core$/)}` === hook.name.text,
  );
  if (!clause || !promise) return;
  sweep.delete(promise);
  if (!clause.types.some(sweep.stays)) sweep.delete(clause);
}
