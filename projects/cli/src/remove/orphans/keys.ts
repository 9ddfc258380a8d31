import type ts from 'typescript';
import { Values } from '../../scan/values/value';
import { factsOf } from '../facts/known';
import { declarationAt, isWrapper, unwrapped } from '../facts/syntax';
import { perNode, Project } from '../project/project';
import { asPattern } from '../text/pattern';
import { Sweep } from './deleting/sweep';
import { deletionOf } from './locals';
import { Named, originalsOf } from './uses/declarations';
import {
  codeAt,
  dependentsNaming,
  dependentsOf,
  isInside,
  Mention,
  mentionsIn,
} from './uses/mentions';
import { isExported, mentionsByImporters, referencesTo } from './uses/references';

/** Whether a declaration is the flag's key, or an enum or object that has it. */
export function holdsKey(project: Project, node: ts.Node): boolean {
  const { ts, evaluator } = project;
  const { initializer } = node as ts.VariableDeclaration;
  const holder =
    initializer && ts.isIdentifier(initializer) ? declarationAt(project, initializer) : node;
  if (holder && ts.isEnumDeclaration(holder))
    return holder.members.some((each) => isKey(project, evaluator.declaration(each)));
  const values = initializer ? evaluator.expression(initializer) : [];
  return (
    isKey(project, values) ||
    values.some(({ names, member }) =>
      names?.().some((name) => isKey(project, member!(name) ?? [])),
    )
  );
}

function isKey({ outcome }: Project, values: Values): boolean {
  return values.length === 1 && values[0].text?.replace(/^!/, '') === outcome.key;
}

/** An export that was only the flag's key, a list of keys with no other, or the flag's result. */
export function sweepExport(sweep: Sweep, node: Named): void {
  const { project } = sweep;
  const { ts, original } = project;
  const isCandidate =
    ts.isVariableDeclaration(node) || ts.isFunctionDeclaration(node) || ts.isEnumDeclaration(node);
  if (!isCandidate || !isExported(project, node)) return;
  if (ts.getCombinedModifierFlags(node) & ts.ModifierFlags.Default) return;
  const [before] = originalsOf(project, node);
  if (!before || referencesTo(project, node).some(sweep.stays)) return;
  const isOnlyKey = holdsKey(original, before) && !entriesOf(project, node).some(sweep.stays);
  if (!isOnlyKey && !factsOf(original).declaration(before)) return;
  if (mentionsByImporters(project, node).filter(ts.isIdentifier).some(sweep.stays)) return;
  if (referencesTo(original, before).length || mentionsByImporters(original, before).length)
    deletionOf(sweep, node)?.();
}

function entriesOf(project: Project, holder: ts.Node): readonly ts.Node[] {
  const { ts } = project;
  if (ts.isEnumDeclaration(holder)) return holder.members;
  let value = (holder as ts.VariableDeclaration).initializer;
  while (value && (isWrapper(project, value) || ts.isCallExpression(value)))
    value = ts.isCallExpression(value) ? value.arguments[0] : value.expression;
  return value && ts.isObjectLiteralExpression(value) ? value.properties : [];
}

/** The member of an enum, or the entry of an object of keys, that is the flag's key. */
export function isKeyEntry(project: Project, entry: ts.Node): boolean {
  const { ts, evaluator } = project;
  if (!ts.isEnumMember(entry) && !ts.isPropertyAssignment(entry)) return false;
  const { initializer } = entry;
  const isWrittenOut = initializer && ts.isStringLiteralLike(unwrapped(project, initializer));
  return !!isWrittenOut && isKey(project, evaluator.declaration(entry));
}

export function sweepKeyEntry(sweep: Sweep, entry: Named): void {
  const { project } = sweep;
  const { original } = project;
  if (!isKeyEntry(project, entry)) return;
  const holder = holderOf(project, entry);
  if (!holder || usesOfEntry(project, entry).some(sweep.stays)) return;
  if (usesOfEveryEntry(project, holder).some(sweep.stays)) return;
  if (originalsOf(project, entry).some((before) => usesOfEntry(original, before).length))
    sweep.delete(entry);
}

/** The enum or variable that an entry is in, through any nested objects. */
function holderOf(project: Project, entry: ts.Node): Named | undefined {
  const { ts } = project;
  const holder = ts.findAncestor(
    entry,
    (each) =>
      each !== entry &&
      !ts.isObjectLiteralExpression(each) &&
      !ts.isPropertyAssignment(each) &&
      !isWrapper(project, each) &&
      !(ts.isCallExpression(each) && each.expression.getText() === 'Object.freeze'),
  )!;
  if (ts.isEnumDeclaration(holder)) return holder;
  // A declared type may require the entry.
  const isFree =
    ts.isVariableDeclaration(holder) &&
    ts.isIdentifier(holder.name) &&
    (!holder.type || /^(Readonly<)?Record<string,/.test(holder.type.getText())) &&
    !/\bsatisfies\s+(?!(Readonly<)?Record<string,)/.test(holder.getText());
  return isFree ? (holder as Named) : undefined;
}

/** Whatever has the entry's name as a property's, in the files that can see it and their templates. */
function usesOfEntry(project: Project, entry: Named): ts.Node[] {
  const { ts } = project;
  const name = entry.name.text;
  const { fileName } = entry.getSourceFile();
  const dependents = dependentsOf(project, fileName);
  const isKeyOfAnotherEntry = (mention: Mention): boolean =>
    ts.isStringLiteralLike(mention) &&
    mention.getSourceFile() === entry.getSourceFile() &&
    (ts.isEnumMember(mention.parent) || ts.isPropertyAssignment(mention.parent));
  const isUse = (mention: Mention): boolean => {
    const { parent } = mention;
    if (isInside(mention, entry) || isKeyOfAnotherEntry(mention)) return false;
    if (ts.isPropertyAccessExpression(parent))
      return parent.name === mention && parent.expression.kind !== ts.SyntaxKind.ThisKeyword;
    return (
      ts.isStringLiteralLike(mention) ||
      ts.isQualifiedName(parent) ||
      ts.isBindingElement(parent) ||
      ts.isObjectLiteralExpression(parent.parent) ||
      ts.isEnumMember(parent)
    );
  };
  const inCode = [...new Set([name, project.outcome.key])]
    .flatMap((text) =>
      dependentsNaming(project, fileName, text).flatMap(
        (path) => mentionsIn(project, codeAt(project, path)!).get(text) ?? [],
      ),
    )
    .filter(isUse);
  const access = new RegExp(String.raw`(\.|\[['"])${asPattern(name)}(?![\w$])`);
  const inTemplates = project
    .templates()
    .filter(
      ({ owner, text }) => dependents.has(owner.getSourceFile().fileName) && access.test(text),
    );
  return [...inCode, ...inTemplates.map(({ owner }) => owner)];
}

const usesOfEveryEntry = perNode((project, holder: Named) =>
  [...referencesTo(project, holder), ...mentionsByImporters(project, holder)].filter((use) =>
    mayReachEveryEntry(project, use),
  ),
);

/** Such as `Object.values(Keys)` or `Keys[name]`. A field that shows it to a template does not. */
function mayReachEveryEntry({ ts }: Project, use: Mention): boolean {
  const { parent } = use;
  if (ts.isStringLiteralLike(use)) return false;
  if (ts.isElementAccessExpression(parent))
    return !ts.isStringLiteralLike(parent.argumentExpression);
  return !(
    ts.isPropertyAccessExpression(parent) ||
    ts.isQualifiedName(parent) ||
    ts.isTypeNode(parent) ||
    ts.isImportSpecifier(parent) ||
    ts.isExportSpecifier(parent) ||
    ts.isPropertyDeclaration(parent) ||
    (ts.isVariableDeclaration(parent) && ts.isObjectBindingPattern(parent.name))
  );
}
