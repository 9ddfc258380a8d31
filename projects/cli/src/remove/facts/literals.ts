import type ts from 'typescript';
import { Project } from '../project/project';
import { Known, valueFact } from './fact';
import { declarationAt, isConst, operatorOf, unwrapped } from './syntax';
import { isSettled } from './writes';

const MAX_DEPTH = 20;

/** The value of a primitive literal, or of a constant or an enum's member that names one. */
export function literalOf(project: Project, wrapped: ts.Expression, depth = 0): Known | undefined {
  const { ts } = project;
  const node = unwrapped(project, wrapped);
  if (ts.isStringLiteralLike(node)) return valueFact(node.text);
  if (ts.isNumericLiteral(node)) return valueFact(Number(node.text));
  if (node.kind === ts.SyntaxKind.TrueKeyword) return valueFact(true);
  if (node.kind === ts.SyntaxKind.FalseKeyword) return valueFact(false);
  if (node.kind === ts.SyntaxKind.NullKeyword) return valueFact(null);
  if (ts.isIdentifier(node) && node.text === 'undefined') return valueFact(undefined);
  if (ts.isPrefixUnaryExpression(node)) {
    const isNegative = operatorOf(project, node) === '-' && ts.isNumericLiteral(node.operand);
    return isNegative ? valueFact(-Number(node.operand.text)) : undefined;
  }
  const declaration = depth < MAX_DEPTH ? declarationAt(project, node) : undefined;
  if (!declaration) return undefined;
  if (ts.isEnumMember(declaration)) {
    const value = project.evaluator.checker.getConstantValue(declaration);
    return value === undefined ? undefined : valueFact(value);
  }
  // A constant that is a boolean is somebody's switch, and not a name for a value.
  const initializer = isConst(project, declaration) ? declaration.initializer : undefined;
  const named = initializer && literalOf(project, initializer, depth + 1);
  return named?.kind === 'value' && typeof named.value === 'boolean' ? undefined : named;
}

/** Whether the scan's value for a key is all that it can be. The scan overlooks null and overrides. */
export function isExactKey(project: Project, wrapped: ts.Expression, depth = 0): boolean {
  const { ts } = project;
  const node = unwrapped(project, wrapped);
  const exact = (part: ts.Expression): boolean => isExactKey(project, part, depth + 1);
  if (depth > MAX_DEPTH || ts.isConditionalExpression(node)) return false;
  if (ts.isBinaryExpression(node))
    return operatorOf(project, node) === '+' && exact(node.left) && exact(node.right);
  if (ts.isTemplateExpression(node))
    return node.templateSpans.every(({ expression }) => exact(expression));
  // A part that the scan cannot resolve is unknown to it, and settles nothing.
  if (ts.isArrayLiteralExpression(node)) return node.elements.every(exact);
  if (ts.isSpreadElement(node)) return exact(node.expression);
  if (ts.isObjectLiteralExpression(node))
    return node.properties.every(
      (each) => !ts.isPropertyAssignment(each) || exact(each.initializer),
    );
  const declaration = declarationAt(project, ts.isCallExpression(node) ? node.expression : node);
  if (!declaration) {
    const isMember = ts.isPropertyAccessExpression(node) || ts.isElementAccessExpression(node);
    return !isMember || exact(node.expression);
  }
  if (ts.isClassElement(declaration) && !isSettled(project, declaration)) return false;
  const { initializer, body } = declaration as { initializer?: ts.Expression; body?: ts.Block };
  if (!body || !ts.isFunctionLike(declaration)) return !initializer || exact(initializer);
  const [only] = body.statements;
  return !!only && ts.isReturnStatement(only) && !!only.expression && exact(only.expression);
}
