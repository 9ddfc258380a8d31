import type ts from 'typescript';
import { instanceOf } from '../../scan/values/value';
import { factsOf } from '../facts/known';
import { angularCall, hasModifier, unwrapped } from '../facts/syntax';
import { importedName, walk } from '../project/nodes';
import { Project } from '../project/project';
import { cannotDelete, deleteWrites, isDisposable } from './deleting/side-effects';
import { Sweep } from './deleting/sweep';
import { holdsKey } from './keys';
import { Named, originalsOf } from './uses/declarations';
import { isMember, isPrivate, Member, otherUsesOf, ownerOf, ownUsesOf } from './uses/member-uses';
import { isRead } from './uses/references';

/** Private members, injected fields, and members that only held the flag's result or its key. */
export function sweepMember(sweep: Sweep, member: Named): void {
  const { project } = sweep;
  const { ts } = project;
  if (!isMember(project, member) || ts.isParameter(member)) return;
  if (ts.getDecorators(member as ts.HasDecorators) || isBoundByAngular(project, member)) return;
  const writes = writesIfUnread(sweep, member, () => isDispensable(project, member));
  if (!writes || !originalsOf(project, member).some((each) => wasRead(project, each))) return;
  const { initializer } = member as ts.Node as ts.PropertyDeclaration;
  if ((!initializer || isDisposable(project, initializer)) && deleteWrites(sweep, writes))
    sweep.delete(member);
  else if (isPrivate(project, member)) sweep.leave(member.name, cannotDelete(member.name.text));
}

/** What still writes a member, if nothing else depends on it. One that is not private must `qualify`. */
export function writesIfUnread(
  sweep: Sweep,
  member: Member,
  qualifies: () => boolean,
): ts.Node[] | undefined {
  const { project } = sweep;
  const { ts } = project;
  const own = ownUsesOf(project, member).filter(sweep.stays);
  const isField = ts.isPropertyDeclaration(member) || ts.isParameter(member);
  if (own.some((use) => !isField || isRead(project, use))) return undefined;
  if (!isPrivate(project, member) && (!qualifies() || mayBeInherited(project, member)))
    return undefined;
  if (isAccessedByComputedName(project, member)) return undefined;
  return otherUsesOf(project, member, isPublic(project, member)).some(sweep.stays)
    ? undefined
    : own;
}

export function wasRead({ original }: Project, before: Member): boolean {
  return (
    ownUsesOf(original, before).some((use) => isRead(original, use)) ||
    otherUsesOf(original, before, isPublic(original, before)).length > 0
  );
}

function isPublic(project: Project, member: Member): boolean {
  const { Protected } = project.ts.ModifierFlags;
  return !isPrivate(project, member) && !hasModifier(project, member, Protected);
}

function isAccessedByComputedName(project: Project, member: Member): boolean {
  return /\bthis(\s+as\s+[^)]*\))?\[(?!['"])/.test(ownerOf(project, member).getText());
}

/** An input, an output or a query. */
function isBoundByAngular(project: Project, member: Member): boolean {
  const { initializer } = member as ts.Node as ts.PropertyDeclaration;
  return !!initializer && /^(input|model|output)/.test(angularCall(project, initializer) ?? '');
}

/** Whether a base class or an interface may ask for the member. */
export function mayBeInherited(project: Project, member: Member): boolean {
  const { ts, evaluator } = project;
  if (hasModifier(project, member, ts.ModifierFlags.Override | ts.ModifierFlags.Abstract))
    return true;
  const asksForIt = (owner: ts.Node, depth: number): boolean =>
    ((owner as ts.ClassLikeDeclaration).heritageClauses ?? []).some(({ types }) =>
      types.some(({ expression }) => {
        if (/^(On|After|Do)[A-Z]/.test(importedName(project, expression, /^@angular\/core$/) ?? ''))
          return false;
        const bases = evaluator.expression(expression);
        if ([...bases, ...instanceOf(bases)].some((each) => each.declarationOf?.(member.name.text)))
          return true;
        const base = baseDeclaration(project, expression);
        // What a package declares is not known, but it does not ask for the app's injections.
        return base && depth < MAX_BASES
          ? asksForIt(base, depth + 1)
          : !isInjected(project, member);
      }),
    );
  return asksForIt(ownerOf(project, member), 0);
}

const MAX_BASES = 20;

function baseDeclaration({ ts, evaluator }: Project, name: ts.Expression): ts.Node | undefined {
  const { checker } = evaluator;
  const symbol = ts.isIdentifier(name) ? checker.getSymbolAtLocation(name) : undefined;
  const target =
    symbol && symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol;
  return target?.declarations?.find(
    (each) => ts.isClassLike(each) || ts.isInterfaceDeclaration(each),
  );
}

function isInjected(project: Project, member: Member): boolean {
  const { initializer } = member as ts.Node as ts.PropertyDeclaration;
  return (
    project.ts.isParameter(member) ||
    (!!initializer && angularCall(project, unwrapped(project, initializer)) === 'inject')
  );
}

/** Any other member that is not private may be there for code outside these folders. */
function isDispensable(project: Project, member: Member): boolean {
  const { original } = project;
  return (
    isInjected(project, member) ||
    originalsOf(project, member).some(
      (each) => holdsKey(original, each) || heldFlag(original, each),
    )
  );
}

function heldFlag(project: Project, member: Member): boolean {
  const { ts } = project;
  const facts = factsOf(project);
  if (ts.isMethodDeclaration(member)) return !!facts.declaration(member);
  const writes = ownUsesOf(project, member).filter((use) => !isRead(project, use));
  let readsFlag = false;
  for (const code of [member, ...writes.map(({ parent }) => parent)]) {
    walk(project, code, (node) => {
      const isValue =
        ts.isCallExpression(node) ||
        ts.isPropertyAccessExpression(node) ||
        (ts.isIdentifier(node) && (node.parent as Named).name !== node);
      readsFlag ||= isValue && !!facts.expression(node as ts.Expression);
      return !readsFlag && !ts.isTypeNode(node);
    });
  }
  return readsFlag;
}
