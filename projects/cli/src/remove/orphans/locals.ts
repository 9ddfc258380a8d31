import type ts from 'typescript';
import { hasModifier } from '../facts/syntax';
import { rangeOf } from '../project/nodes';
import { Project } from '../project/project';
import {
  cannotDelete,
  canStandAlone,
  deleteWrites,
  isDisposable,
  keepOnly,
} from './deleting/side-effects';
import { Sweep } from './deleting/sweep';
import { dropParameter, markUnused } from './parameters';
import { Named, originalsOf } from './uses/declarations';
import { isExported, isRead, referencesTo } from './uses/references';

/** Variables, destructured names, parameters, functions, classes and types that are not exported. */
export function sweepLocal(sweep: Sweep, node: Named): void {
  const { project } = sweep;
  const { ts, original } = project;
  if (!isLocal(project, node)) return;
  const uses = referencesTo(project, node).filter(sweep.stays);
  if (uses.some((use) => isRead(project, use))) return;
  const wasRead = originalsOf(project, node).every((before) =>
    referencesTo(original, before).some((use) => isRead(original, use)),
  );
  if (!wasRead) return;
  if (ts.isParameter(node)) {
    if (!uses.length) dropParameter(sweep, node);
    return;
  }
  const deleteIt = deletionOf(sweep, node);
  if (deleteIt && deleteWrites(sweep, uses)) deleteIt();
  else sweep.leave(node.name, cannotDelete(node.name.text));
}

function isLocal(project: Project, node: Named): boolean {
  const { ts } = project;
  // A constructor's parameter is an injection, which goes from its calls too.
  if (ts.isParameter(node))
    return !ts.isConstructorDeclaration(node.parent) && 'body' in node.parent && !!node.parent.body;
  const isVariable = ts.isVariableDeclaration(node) || ts.isBindingElement(node);
  const isStatement =
    ts.isFunctionDeclaration(node) ||
    ts.isInterfaceDeclaration(node) ||
    ts.isTypeAliasDeclaration(node) ||
    ts.isEnumDeclaration(node) ||
    (ts.isClassDeclaration(node) && !ts.getDecorators(node));
  if (!isVariable && !isStatement) return false;
  const source = node.getSourceFile();
  const block = ts.findAncestor(
    node.parent,
    (each) => ts.isFunctionLike(each) || ts.isModuleBlock(each) || ts.isBlock(each),
  );
  // What a script declares at its top, or a `declare` block inside it, is seen by other files.
  const isGlobal = block ? ts.isModuleBlock(block) : !ts.isExternalModule(source);
  const isMerged = ts.isInterfaceDeclaration(node) && isMergedInterface(project, node);
  return (
    !isGlobal &&
    !isMerged &&
    !isExported(project, node) &&
    !hasModifier(project, node, ts.ModifierFlags.Ambient)
  );
}

function isMergedInterface({ evaluator }: Project, node: ts.InterfaceDeclaration): boolean {
  return (evaluator.checker.getSymbolAtLocation(node.name)?.declarations?.length ?? 0) > 1;
}

/** How to delete a declaration and keep its side effects, if that can be done. */
export function deletionOf(sweep: Sweep, node: ts.Node): (() => void) | undefined {
  const { project } = sweep;
  const { ts } = project;
  if (ts.isBindingElement(node)) return bindingDeletion(sweep, node);
  if (ts.isVariableDeclaration(node)) return variableDeletion(sweep, node);
  if (ts.isParameter(node)) return () => dropParameter(sweep, node);
  const runsCode =
    ts.isClassDeclaration(node) &&
    node.members.some(
      (each) =>
        ts.isClassStaticBlockDeclaration(each) ||
        (ts.isPropertyDeclaration(each) &&
          hasModifier(project, each, ts.ModifierFlags.Static) &&
          each.initializer &&
          !isDisposable(project, each.initializer)),
    );
  return runsCode ? undefined : () => sweep.delete(node);
}

function variableDeletion(sweep: Sweep, node: ts.VariableDeclaration): (() => void) | undefined {
  const { project } = sweep;
  const { ts } = project;
  const { parent: list, initializer } = node;
  if (ts.isCatchClause(list)) {
    const start = list.getStart() + 'catch'.length;
    return () => sweep.rewrite(list, { start, end: list.block.getStart(), text: ' ' });
  }
  const statement = list.parent;
  if (ts.isForOfStatement(statement) || ts.isForInStatement(statement))
    return ts.isIdentifier(node.name) ? () => markUnused(sweep, node.name) : undefined;
  const isUsing = list.flags & ts.NodeFlags.Using;
  if (!ts.isVariableStatement(statement) || isUsing) return undefined;
  const isLast = list.declarations.every((each) => each === node || !sweep.stays(each));
  if (!initializer || isDisposable(project, initializer))
    return () => sweep.delete(isLast ? statement : node);
  return list.declarations.length === 1 && canStandAlone(project, initializer, statement)
    ? () => keepOnly(sweep, initializer, statement)
    : undefined;
}

function bindingDeletion(sweep: Sweep, node: ts.BindingElement): (() => void) | undefined {
  const { project } = sweep;
  const { ts } = project;
  const pattern = node.parent;
  const elements: readonly ts.ArrayBindingElement[] = pattern.elements;
  if (node.initializer && !isDisposable(project, node.initializer)) return undefined;
  const others = elements
    .filter(ts.isBindingElement)
    .filter((each) => each !== node && sweep.stays(each));
  if (!others.length) return deletionOf(sweep, pattern.parent);
  // A name beside a rest element keeps its property out of the rest, and the compiler allows it.
  if (ts.isObjectBindingPattern(pattern))
    return () => others.some((each) => each.dotDotDotToken) || sweep.delete(node);
  const lastKept = others.at(-1)!;
  if (lastKept.pos > node.pos) return () => sweep.rewrite(node, { ...rangeOf(node), text: '' });
  return () =>
    elements.filter(({ pos }) => pos > lastKept.pos).forEach((each) => sweep.delete(each));
}
