import type ts from 'typescript';
import { hasModifier, isAssignment, isWritten } from '../../facts/syntax';
import { Project } from '../../project/project';
import { isDeclaredName, Named } from './declarations';
import { codeAt, dependentsNaming, isInside, Mention, mentionsIn } from './mentions';

const referencesByDeclaration = new WeakMap<ts.Node, ts.Identifier[]>();

/** Where its own file refers to a variable, function, type or import, from outside it. */
export function referencesTo(project: Project, declaration: Named): readonly ts.Identifier[] {
  const { ts } = project;
  if (!referencesByDeclaration.has(declaration)) {
    const scope = ts.findAncestor(
      declaration.parent,
      (each) => ts.isFunctionLike(each) || ts.isSourceFile(each),
    )!;
    const mentions = mentionsIn(project, scope).get(declaration.name.text)!;
    const namesakes = mentions
      .filter((each) => isDeclaredName(project, each))
      .map(({ parent }) => parent);
    const mayBeShadowed = namesakes.length > 1 || !ts.isSourceFile(scope);
    // A function with overloads is several declarations.
    const parts = namesakes.filter((each) => each.parent === declaration.parent);
    const references = mentions
      .filter(ts.isIdentifier)
      .filter((each) => isReference(project, each))
      .filter((each) => !parts.some((part) => isInside(each, part)))
      .filter((each) => !mayBeShadowed || mayReferTo(project, each, declaration));
    referencesByDeclaration.set(declaration, references);
  }
  return referencesByDeclaration.get(declaration)!;
}

function isReference(project: Project, name: ts.Identifier): boolean {
  const { ts } = project;
  const { parent } = name;
  if (ts.isPropertyAccessExpression(parent)) return parent.expression === name;
  if (ts.isQualifiedName(parent)) return parent.left === name;
  if (ts.isBindingElement(parent)) return parent.initializer === name;
  return !ts.isImportSpecifier(parent) && !isDeclaredName(project, name);
}

function mayReferTo({ ts, evaluator }: Project, name: ts.Identifier, declaration: Named): boolean {
  const { checker } = evaluator;
  const { parent } = name;
  if (ts.isExportSpecifier(parent)) return true;
  const symbol = ts.isShorthandPropertyAssignment(parent)
    ? checker.getShorthandAssignmentValueSymbol(parent)
    : checker.getSymbolAtLocation(name);
  return !symbol?.declarations?.length || symbol.declarations.includes(declaration);
}

/** Where the files that can import a declaration have its name. */
export function mentionsByImporters(project: Project, declaration: Named): Mention[] {
  const { fileName } = declaration.getSourceFile();
  return dependentsNaming(project, fileName, declaration.name.text)
    .filter((path) => path !== fileName)
    .flatMap(
      (path) => mentionsIn(project, codeAt(project, path)!).get(declaration.name.text) ?? [],
    );
}

export function isExported(project: Project, declaration: ts.Node): boolean {
  return hasModifier(project, declaration, project.ts.ModifierFlags.Export);
}

/** The assignment or count that changes `target`, if nothing uses the value that it gives. */
export function plainWriteOf(project: Project, target: ts.Node): ts.Expression | undefined {
  const { ts } = project;
  const write = target.parent;
  if (!isWritten(project, target)) return undefined;
  const isPlain = isAssignment(project, write)
    ? !/^(&&|\|\||\?\?)=$/.test(write.operatorToken.getText())
    : ts.isPrefixUnaryExpression(write) || ts.isPostfixUnaryExpression(write);
  if (!isPlain) return undefined;
  const holder = ts.findAncestor(write.parent, (each) => !ts.isParenthesizedExpression(each))!;
  const isAssignedOnly =
    ts.isBinaryExpression(write) && write.operatorToken.kind === ts.SyntaxKind.EqualsToken;
  // The compiler does not count `a = b` as a read of `a`, even where its value is used.
  return ts.isExpressionStatement(holder) || isAssignedOnly ? (write as ts.Expression) : undefined;
}

export function isRead(project: Project, use: ts.Node): boolean {
  return !plainWriteOf(project, use);
}
