import type ts from 'typescript';
import { basesOf } from '../../../scan/values/classes';
import { instanceOf, Values } from '../../../scan/values/value';
import { declarationAt, flagMethod, hasModifier } from '../../facts/syntax';
import { perProject, Project } from '../../project/project';
import { asPattern } from '../../text/pattern';
import { Named } from './declarations';
import {
  append,
  codeAt,
  dependentsNaming,
  dependentsOf,
  filesNaming,
  hasSymbols,
  isInside,
  Mention,
  mentionsIn,
} from './mentions';
import { templateNames, templatesByFile } from './template-reads';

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
 * Whether anything else depends on a member: an access, an override, a mock or a template. With
 * `isOpen`, an access on an object of unknown class counts wherever it is.
 */
export function hasOtherUse(
  project: Project,
  member: Member,
  isOpen: boolean,
  stays: (use: ts.Node) => boolean = () => true,
): boolean {
  const name = member.name.text;
  const owner = ownerOf(project, member);
  const source = owner.getSourceFile();
  // Overloads, and a getter with its setter, are one member.
  const parts = [member, ...owner.members.filter((each) => each.name?.getText() === name)];
  const own = new Set(ownUsesOf(project, member));
  const counts = (use: ts.Node): boolean =>
    !own.has(use) && !parts.some((part) => isInside(use, part)) && stays(use);

  const isUsedInDependent = (path: string): boolean => {
    const file = codeAt(project, path)!;
    const { traced, untraced, labels } = usesIn(project, file, name);
    const mayHaveOwner = mentionsIn(project, file).has(owner.name?.text ?? '');
    return [
      ...parts.flatMap((part) => traced.get(part) ?? []),
      ...(mayHaveOwner ? untraced : []),
      ...(mayHaveOwner ? labels.filter((each) => !isOwnProperty(project, each, source)) : []),
    ].some(counts);
  };
  return (
    isNamedByTemplate(project, name, parts) ||
    dependentsNaming(project, source.fileName, name).some(isUsedInDependent) ||
    (isOpen && (untracedUses(project)(name)?.some(counts) ?? true))
  );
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
}

function usesIn(project: Project, source: ts.SourceFile, name: string): Uses {
  const uses: Uses = { traced: new Map(), untraced: [], labels: [] };
  for (const mention of mentionsIn(project, source).get(name) ?? []) addUse(project, mention, uses);
  return uses;
}

/** Where the whole tree reads a name from an object of unknown class. Undefined if a template does. */
const untracedUses = perProject((project) => {
  const known = new Map<string, ts.Node[] | undefined>();
  return (name: string): ts.Node[] | undefined =>
    (known.has(name) ? known : known.set(name, findUntraced(project, name))).get(name);
});

function findUntraced(project: Project, name: string): ts.Node[] | undefined {
  const access = new RegExp(
    String.raw`(?<!\bthis|\[(?:class|style|attr))(?:\.|\[['"])${asPattern(name)}(?![\w$-])`,
  );
  const found: ts.Node[] = [];
  for (const path of filesNaming(project, name)) {
    const source = codeAt(project, path);
    const templates = source
      ? [...mentionsIn(project, source).keys()].filter((text) => /<|\{\{/.test(text))
      : [project.everyText().get(path)!];
    if (templates.some((text) => access.test(text))) return undefined;
    if (source) found.push(...usesIn(project, source, name).untraced);
  }
  return found;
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

/** By the template of its class, or of a class that inherits it. */
function isNamedByTemplate(project: Project, name: string, parts: readonly ts.Node[]): boolean {
  const byFile = templatesByFile(project);
  return [...dependentsOf(project, parts[0].getSourceFile().fileName)]
    .flatMap((path) => byFile.get(path) ?? [])
    .filter(({ text }) => text.includes(name))
    .filter(({ component }) =>
      component.some(({ declarationOf }) => parts.some((part) => part === declarationOf?.(name))),
    )
    .some(({ text }) => templateNames(project, text, name));
}
