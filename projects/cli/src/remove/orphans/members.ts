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
import { hasOtherUse, isMember, isPrivate, Member, ownerOf, ownUsesOf } from './uses/member-uses';
import { mayHaveLostUse } from './uses/mentions';
import { isRead, referencesTo } from './uses/references';

const MAX_BASES = 20;

/** Deletes a member that code outside these folders cannot be using, and lists any other. */
export function sweepMember(sweep: Sweep, member: Named): void {
  const { project } = sweep;
  const { ts } = project;
  if (!isMember(project, member) || ts.isParameter(member)) return;
  if (isBoundByAngular(project, member)) return;
  const writes = writesIfUnread(sweep, member, () => true);
  if (!writes || !originalsOf(project, member).some((each) => wasRead(project, each))) return;
  if (!isPrivate(project, member) && !isDispensable(project, member)) {
    const reason = `nothing in these folders uses "${member.name.text}" any more. Delete it, unless other code needs it.`;
    const hadSureUse = originalsOf(project, member).some((each) => wasRead(project, each, false));
    if (hadSureUse) sweep.leave(member.name, reason);
    return;
  }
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
  const all = ownUsesOf(project, member);
  const own = all.filter(sweep.stays);
  const isLocalToo = ts.isParameter(member) && !referencesTo(project, member).every(sweep.stays);
  if (own.length === all.length && !isLocalToo && !mayHaveLostUse(project, member.name.text))
    return undefined;
  const isField = ts.isPropertyDeclaration(member) || ts.isParameter(member);
  if (own.some((use) => !isField || isRead(project, use))) return undefined;
  if (!isPrivate(project, member) && (!qualifies() || mayBeInherited(project, member)))
    return undefined;
  if (hasOtherUse(project, member, isPublic(project, member), sweep.stays)) return undefined;
  if (!mayBeReadUnnamed(project, member)) return own;
  if (
    isPrivate(project, member) &&
    originalsOf(project, member).some((each) => wasRead(project, each))
  ) {
    sweep.leave(
      member.name,
      `nothing names "${member.name.text}" any more, but its class reads members by a computed name, or all at once. Delete it unless it is one of those.`,
    );
  }
  return undefined;
}

export function wasRead({ original }: Project, before: Member, countsGuesses = true): boolean {
  return (
    ownUsesOf(original, before).some((use) => isRead(original, use)) ||
    hasOtherUse(original, before, countsGuesses && isPublic(original, before))
  );
}

function isPublic(project: Project, member: Member): boolean {
  const { Protected } = project.ts.ModifierFlags;
  return !isPrivate(project, member) && !hasModifier(project, member, Protected);
}

function mayBeReadUnnamed(project: Project, member: Member): boolean {
  const text = ownerOf(project, member).getText();
  const readsAll = /(\.\.\.|\b(JSON\.stringify|Object\.(keys|values|entries))\()this\s*[,)}]/.test(
    text,
  );
  const readsAny = /\bthis(\s+as\s+[^)]*\))?\[(?!['"])/.test(text);
  return (
    (readsAll || readsAny) && !member.name.text.startsWith('#') && !isInjected(project, member)
  );
}

/** Such as an input, an output or a host binding. A decorator for injection does nothing on a field. */
function isBoundByAngular(project: Project, member: Member): boolean {
  const { initializer } = member as ts.Node as ts.PropertyDeclaration;
  const decorators = project.ts.getDecorators(member as ts.HasDecorators) ?? [];
  return (
    decorators.some((each) => !/^@(Optional|Self|SkipSelf|Host|Inject)\(/.test(each.getText())) ||
    (!!initializer && /^(input|model|output)/.test(angularCall(project, initializer) ?? ''))
  );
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
    isForTemplate(project, member) ||
    originalsOf(project, member).some(
      (each) => holdsKey(original, each) || heldFlag(original, each),
    )
  );
}

function isForTemplate(project: Project, member: Member): boolean {
  const decorators = project.ts.getDecorators(ownerOf(project, member)) ?? [];
  return (
    !isPublic(project, member) &&
    decorators.some((each) => each.getText().startsWith('@Component('))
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
