import type ts from 'typescript';
import { basesOf } from '../../../scan/values/classes';
import { instanceOf, Values } from '../../../scan/values/value';
import { declarationAt, flagMethod, hasModifier } from '../../facts/syntax';
import { perProject, Project } from '../../project/project';
import { Named } from './declarations';
import {
  append,
  codeAt,
  dependentsOf,
  filesNaming,
  hasSymbols,
  isInside,
  Mention,
  mentionsIn,
} from './mentions';
import { templateNames } from './template-reads';

/** A field, an accessor, a method or a constructor's parameter property. */
export type Member = Named;

export function ownerOf({ ts }: Project, member: Member): ts.ClassLikeDeclaration {
  return ts.findAncestor(member, ts.isClassLike)!;
}

export function isPrivate(project: Project, member: Member): boolean {
  return (
    member.name.text.startsWith('#') ||
    hasModifier(project, member, project.ts.ModifierFlags.Private)
  );
}

/** Each `this.name` in a member's own class. */
export function ownUsesOf(project: Project, member: Member): ts.Node[] {
  const { ts } = project;
  const owner = ownerOf(project, member);
  return mentionsIn(project, owner.getSourceFile())
    .get(member.name.text)!
    .map(({ parent }) => parent)
    .filter(ts.isPropertyAccessExpression)
    .filter(({ expression }) => expression.kind === ts.SyntaxKind.ThisKeyword)
    .filter((access) => isInside(access, owner) && !isInside(access, member));
}

/**
 * What else may depend on a member: an access, an override, a mock, or the class of a template that
 * names it. With `isOpen`, an access on an object of unknown class counts wherever it is.
 */
export function otherUsesOf(project: Project, member: Member, isOpen: boolean): ts.Node[] {
  const name = member.name.text;
  const owner = ownerOf(project, member);
  const source = owner.getSourceFile();
  const dependents = dependentsOf(project, source.fileName);
  const { traced, untraced, labels, isInForeignTemplate } = usesByName(project)(name);
  const namesOwner = (node: ts.Node): boolean => {
    const file = node.getSourceFile();
    return dependents.has(file.fileName) && mentionsIn(project, file).has(owner.name?.text ?? '');
  };
  const own = new Set(ownUsesOf(project, member));
  return [
    ...(traced.get(member) ?? []),
    ...(isOpen ? untraced : untraced.filter(namesOwner)),
    ...labels.filter(namesOwner).filter((each) => !isOwnProperty(project, each, source)),
    ...(isOpen && isInForeignTemplate ? [source] : []),
    ...templatesByOwnMember(project)(name, member),
  ].filter((use) => !own.has(use) && !isInside(use, member));
}

/** An object in a class's own file is hardly a mock of it. */
function isOwnProperty({ ts }: Project, label: ts.Node, source: ts.SourceFile): boolean {
  return ts.isIdentifier(label) && label.getSourceFile() === source;
}

interface Uses {
  readonly traced: Map<ts.Node, ts.Node[]>;
  /** Reads from an object whose class is not known. */
  readonly untraced: ts.Node[];
  /** Strings, as in `spyOn`, and the properties of objects, which may be mocks. */
  readonly labels: ts.Node[];
  /** Whether a template reads the name from some object, such as a child component. */
  isInForeignTemplate: boolean;
}

const usesByName = perProject((project) => {
  const known = new Map<string, Uses>();
  return (name: string): Uses =>
    known.get(name) ?? known.set(name, findUses(project, name)).get(name)!;
});

function findUses(project: Project, name: string): Uses {
  const uses: Uses = { traced: new Map(), untraced: [], labels: [], isInForeignTemplate: false };
  const word = name.replace('#', '');
  const access = new RegExp(
    String.raw`(?<!\bthis|\[(?:class|style|attr))(?:\.|\[['"])${word.replaceAll('$', '\\$')}(?![\w$-])`,
  );
  for (const path of filesNaming(project, word)) {
    const source = codeAt(project, path);
    const mentions = source && mentionsIn(project, source);
    mentions?.get(name)?.forEach((mention) => addUse(project, mention, uses));
    const text = project.everyText().get(path)!;
    if (uses.isInForeignTemplate || !access.test(text)) continue;
    uses.isInForeignTemplate =
      !mentions || [...mentions.keys()].some((each) => /<|\{\{/.test(each) && access.test(each));
  }
  return uses;
}

function addUse(project: Project, mention: Mention, { traced, untraced, labels }: Uses): void {
  const { ts, evaluator } = project;
  const { parent, text: name } = mention;
  const isTraceable = hasSymbols(project, mention.getSourceFile());
  const declaredBy = (owners: Values): ts.Node[] =>
    owners.flatMap(({ declarationOf }) => declarationOf?.(name) ?? []);

  function addRead(use: ts.Node, object: ts.Expression | undefined): void {
    const owners = object && isTraceable ? evaluator.expression(object) : [];
    const members = declaredBy(owners);
    members.forEach((member) => append(traced, member, use));
    const isKnown =
      owners.length > 0 &&
      owners.every(({ declarationOf, names }) => names || declarationOf?.(name)) &&
      members.every((member) => !ts.isTypeElement(member) || ts.isClassLike(member.parent));
    if (!isKnown && object?.kind !== ts.SyntaxKind.ThisKeyword) untraced.push(use);
  }

  if (ts.isPropertyAccessExpression(parent) && parent.name === mention) {
    const isEnumMember = (): boolean => {
      const declaration = isTraceable && declarationAt(project, parent);
      return !!declaration && ts.isEnumMember(declaration);
    };
    if (!isEnumMember()) addRead(parent, parent.expression);
  } else if (ts.isStringLiteralLike(mention)) {
    if (ts.isElementAccessExpression(parent)) addRead(parent, parent.expression);
    else if (!isTraceable || !flagMethod(project, parent)) labels.push(mention);
  } else if (ts.isBindingElement(parent) && (parent.propertyName ?? parent.name) === mention) {
    if (ts.isObjectBindingPattern(parent.parent)) addRead(parent, parent.parent.parent.initializer);
  } else if (ts.isQualifiedName(parent) && parent.right === mention) untraced.push(parent);
  else if ((parent as Named).name !== mention) return;
  else if (ts.isObjectLiteralExpression(parent.parent)) labels.push(mention);
  else if (isTraceable && isMember(project, parent)) {
    const bases = basesOf(evaluator, ownerOf(project, parent as Member));
    for (const overridden of declaredBy([...bases, ...instanceOf(bases)]))
      append(traced, overridden, parent);
  }
}

export function isMember({ ts }: Project, node: ts.Node): boolean {
  return ts.isParameter(node)
    ? ts.isParameterPropertyDeclaration(node, node.parent)
    : ts.isClassLike(node.parent) && ts.isClassElement(node);
}

/** The classes whose templates name a member, which they may have inherited. */
const templatesByOwnMember = perProject((project) => {
  const byFile = new Map<string, ReturnType<Project['templates']>[number][]>();
  for (const template of project.templates())
    append(byFile, template.owner.getSourceFile().fileName, template);
  return (name: string, member: Member): ts.Node[] =>
    [...dependentsOf(project, member.getSourceFile().fileName)]
      .flatMap((path) => byFile.get(path) ?? [])
      .filter(({ text }) => text.includes(name))
      .filter(({ component }) => component.some((each) => each.declarationOf?.(name) === member))
      .filter(({ text }) => templateNames(project, text, name))
      .map(({ owner }) => owner);
});
