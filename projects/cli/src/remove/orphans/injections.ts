import type ts from 'typescript';
import { declarationAt } from '../facts/syntax';
import { walk } from '../project/nodes';
import { Project } from '../project/project';
import { deleteWrites, isDisposable } from './deleting/side-effects';
import { Sweep } from './deleting/sweep';
import { wasRead, writesIfUnread } from './members';
import { markUnused } from './parameters';
import { Named, originalsOf } from './uses/declarations';
import { isMember, isPrivate } from './uses/member-uses';
import { hasSymbols, mentionsIn } from './uses/mentions';
import { mentionsByImporters, referencesTo } from './uses/references';

type Call = ts.NewExpression | ts.CallExpression;

/** A constructor's parameter, with the argument that each `new` and `super` gives for it. */
export function sweepInjection(sweep: Sweep, node: Named): void {
  const { project } = sweep;
  const { ts, original } = project;
  if (!ts.isParameter(node) || !ts.isConstructorDeclaration(node.parent)) return;
  const maker = node.parent;
  if (!maker.body || referencesTo(project, node).some(sweep.stays)) return;
  const isProperty = isMember(project, node);
  const writes = isProperty ? writesIfUnread(sweep, node, () => true) : [];
  const wasUsed = (before: Named): boolean =>
    referencesTo(original, before).length > 0 ||
    (isMember(original, before) && wasRead(project, before));
  if (!writes || !originalsOf(project, node).some(wasUsed)) return;

  const position = maker.parameters.indexOf(node);
  const hasOverloads = maker.parent.members.filter(ts.isConstructorDeclaration).length > 1;
  const calls = hasOverloads || node.dotDotDotToken ? undefined : callsOf(project, maker.parent);
  const given = calls?.flatMap((call) => call.arguments?.[position] ?? []) ?? [];
  const canDelete =
    calls?.every((call) => !call.arguments?.some(ts.isSpreadElement)) &&
    [...given, node.initializer].every((each) => !each || isStandIn(project, each));
  if (canDelete && deleteWrites(sweep, writes))
    [node, ...given].forEach((each) => sweep.delete(each));
  else if (!isProperty) markUnused(sweep, node.name);
  else if (isPrivate(project, node)) {
    sweep.leave(
      node.name,
      `nothing reads "${node.name.text}" any more, but not every call of this constructor can be changed. Delete it, and its argument in each call.`,
    );
  }
}

/** An argument that is there only to be handed over. */
function isStandIn(project: Project, argument: ts.Expression): boolean {
  return isDisposable(project, argument) || /^TestBed\.inject\(\w+\)$/.test(argument.getText());
}

/** Every call of a class's constructor. Undefined if there may be one that cannot be changed. */
function callsOf(project: Project, owner: ts.ClassLikeDeclaration): Call[] | undefined {
  const { ts } = project;
  const source = owner.getSourceFile();
  const isDefault = ts.getCombinedModifierFlags(owner) & ts.ModifierFlags.Default;
  if (!ts.isClassDeclaration(owner) || !owner.name) return undefined;
  if (isDefault && project.importersOf(source.fileName).size) return undefined;
  if (/\bnew\s+this\b/.test(owner.getText())) return undefined;
  const found = [
    ...mentionsIn(project, source).get(owner.name.text)!,
    ...mentionsByImporters(project, owner as Named),
  ]
    .filter(ts.isIdentifier)
    .filter((name) => name !== owner.name)
    .map((name) => callsThrough(project, name, owner));
  return found.includes(undefined) ? undefined : (found as Call[][]).flat();
}

function callsThrough(
  project: Project,
  name: ts.Identifier,
  owner: ts.ClassDeclaration,
): Call[] | undefined {
  const { ts } = project;
  const isQualified = ts.isPropertyAccessExpression(name.parent) && name.parent.name === name;
  const use = isQualified ? name.parent : name;
  const { parent } = use;
  if (!hasSymbols(project, name.getSourceFile())) return undefined;
  if (ts.isImportSpecifier(parent) || ts.isExportSpecifier(parent))
    return parent.propertyName ? undefined : [];
  const declaration = declarationAt(project, use);
  if (declaration && declaration !== owner) return [];
  if (ts.isNewExpression(parent) && parent.expression === use) return declaration && [parent];
  if (ts.isHeritageClause(parent.parent)) {
    const { token, parent: heir } = parent.parent;
    if (token !== ts.SyntaxKind.ExtendsKeyword || !ts.isClassLike(heir)) return [];
    const body = heir.members.filter(ts.isConstructorDeclaration).at(-1)?.body;
    return declaration && (body ? superCallsIn(project, body) : callsOf(project, heir));
  }
  if (ts.isTypeNode(parent) || ts.isPropertyAccessExpression(parent)) return [];
  // Angular makes a decorated class by its parameters, unless a provider lists them in `deps`.
  const hasDeps =
    ts.isObjectLiteralExpression(parent.parent) &&
    parent.parent.properties.some((each) => each.name?.getText() === 'deps');
  const isHandedOn = ts.isVariableDeclaration(parent) || ts.isExportAssignment(parent);
  return ts.getDecorators(owner) && !hasDeps && !isHandedOn ? [] : undefined;
}

function superCallsIn(project: Project, body: ts.Block): Call[] {
  const { ts } = project;
  const calls: Call[] = [];
  walk(project, body, (node) => {
    if (ts.isCallExpression(node) && node.expression.kind === ts.SyntaxKind.SuperKeyword)
      calls.push(node);
    return !ts.isClassLike(node);
  });
  return calls;
}
