import type ts from 'typescript';
import { importedName } from '../project/nodes';
import { Project } from '../project/project';

type Wrapper =
  | ts.ParenthesizedExpression
  | ts.AssertionExpression
  | ts.NonNullExpression
  | ts.SatisfiesExpression;

/** Parentheses, or something that only speaks of types. */
export function isWrapper({ ts }: Project, node: ts.Node): node is Wrapper {
  return (
    ts.isParenthesizedExpression(node) ||
    ts.isAssertionExpression(node) ||
    ts.isNonNullExpression(node) ||
    ts.isSatisfiesExpression(node)
  );
}

export function unwrapped(project: Project, node: ts.Expression): ts.Expression {
  while (isWrapper(project, node)) node = node.expression;
  return node;
}

/** The name in `a.name` or `a['name']`. */
export function memberName({ ts }: Project, node: ts.Node): string | undefined {
  if (ts.isPropertyAccessExpression(node)) return node.name.text;
  return ts.isElementAccessExpression(node) && ts.isStringLiteralLike(node.argumentExpression)
    ? node.argumentExpression.text
    : undefined;
}

/** Where the variable, function or class member that `node` names is declared. */
export function declarationAt(project: Project, node: ts.Node): ts.Node | undefined {
  const { ts, evaluator } = project;
  const { checker } = evaluator;
  const declared = (symbol: ts.Symbol | undefined): ts.Node | undefined =>
    (symbol && symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol)
      ?.valueDeclaration;
  if (ts.isIdentifier(node)) {
    return declared(
      ts.isShorthandPropertyAssignment(node.parent) && node.parent.name === node
        ? checker.getShorthandAssignmentValueSymbol(node.parent)
        : checker.getSymbolAtLocation(node),
    );
  }
  const name = memberName(project, node);
  if (name === undefined) return undefined;
  const { expression: owner } = node as ts.AccessExpression;
  const values = evaluator.expression(owner);
  if (values.length !== 1) return undefined;
  if (values[0].declarationOf) return values[0].declarationOf(name);
  const container = declarationAt(project, owner);
  const hasExports = container && (ts.isSourceFile(container) || ts.isEnumDeclaration(container));
  return hasExports ? declared(checker.getSymbolAtLocation(node)) : undefined;
}

/** The name of the function of Angular's that `node` calls. `input.required()` gives `input`. */
export function angularCall(project: Project, node: ts.Node): string | undefined {
  if (!project.ts.isCallExpression(node)) return undefined;
  const callee = node.expression;
  const isRequired = memberName(project, callee) === 'required';
  return importedName(
    project,
    isRequired ? (callee as ts.AccessExpression).expression : callee,
    /^@angular\/core/,
  );
}

/** The name of the method of Flagline's that `node` calls, if it takes a flag. */
export function flagMethod({ ts, evaluator }: Project, node: ts.Node): string | undefined {
  if (!ts.isCallExpression(node) || !node.arguments.length) return undefined;
  const [callee, ...others] = evaluator.expression(node.expression);
  const { name, takes } = callee?.api ?? {};
  const isRead = (takes === 'condition' || takes === 'key') && name !== 'requireFlag';
  return isRead && !others.length ? name : undefined;
}

/** Whether `node` calls the global function of this name. */
export function callsGlobal(project: Project, node: ts.Node, name: string): boolean {
  const { ts } = project;
  return (
    ts.isCallExpression(node) &&
    ts.isIdentifier(node.expression) &&
    node.expression.text === name &&
    !declarationAt(project, node.expression)
  );
}

export function hasModifier({ ts }: Project, node: ts.Node, flags: ts.ModifierFlags): boolean {
  return !!(ts.getCombinedModifierFlags(node as ts.Declaration) & flags);
}

export function isConst({ ts }: Project, node: ts.Node): node is ts.VariableDeclaration {
  return (
    ts.isVariableDeclaration(node) &&
    (ts.getCombinedNodeFlags(node) & ts.NodeFlags.BlockScoped) === ts.NodeFlags.Const
  );
}

export function isAssignment({ ts }: Project, node: ts.Node): node is ts.BinaryExpression {
  return (
    ts.isBinaryExpression(node) &&
    node.operatorToken.kind >= ts.SyntaxKind.FirstAssignment &&
    node.operatorToken.kind <= ts.SyntaxKind.LastAssignment
  );
}

/** The operator of a binary or prefix expression, as it is written. */
export function operatorOf({ ts }: Project, node: ts.Node): string | undefined {
  if (ts.isBinaryExpression(node)) return ts.tokenToString(node.operatorToken.kind);
  return ts.isPrefixUnaryExpression(node) ? ts.tokenToString(node.operator) : undefined;
}

/** Whether `node` is assigned, counted up or down, or deleted where it stands. */
export function isWritten(project: Project, node: ts.Node): boolean {
  const { ts } = project;
  const { parent } = node;
  if (isAssignment(project, parent)) return parent.left === node;
  if (ts.isForInStatement(parent) || ts.isForOfStatement(parent))
    return parent.initializer === node;
  if (ts.isPostfixUnaryExpression(parent) || ts.isDeleteExpression(parent)) return true;
  if (ts.isPrefixUnaryExpression(parent)) return /\+\+|--/.test(operatorOf(project, parent)!);
  const mayBePattern =
    isWrapper(project, parent) ||
    ts.isArrayLiteralExpression(parent) ||
    ts.isObjectLiteralExpression(parent) ||
    ts.isSpreadElement(parent) ||
    ts.isSpreadAssignment(parent) ||
    ts.isShorthandPropertyAssignment(parent) ||
    (ts.isPropertyAssignment(parent) && parent.initializer === node);
  return mayBePattern && isWritten(project, parent);
}

export function isJavaScript(node: ts.Node): boolean {
  return /\.[cm]?jsx?$/.test(node.getSourceFile().fileName);
}
