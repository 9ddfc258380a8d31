import type ts from 'typescript';
import { isAssignment, operatorOf } from '../facts/syntax';
import { Project } from '../project/project';

const LOGICAL = /^(&&|\|\||\?\?)$/;

/** An expression with the parentheses around it. */
export function withParentheses({ ts }: Project, node: ts.Node): ts.Node {
  while (ts.isParenthesizedExpression(node.parent)) node = node.parent;
  return node;
}

export function withoutParentheses({ ts }: Project, node: ts.Expression): ts.Expression {
  while (ts.isParenthesizedExpression(node)) node = node.expression;
  return node;
}

/** Whether `kept` needs parentheses when it stands where `place` does. */
export function needsParentheses(project: Project, kept: ts.Expression, place: ts.Node): boolean {
  const { ts } = project;
  const { parent } = place;
  const operator = operatorOf(project, kept) ?? '';
  if (isMisreadAt(project, kept.getText(), place) || operator === ',') return true;
  if (takesAnyExpression(project, place)) return false;
  if (ts.isLeftHandSideExpression(kept)) {
    const isOwner = ts.isLeftHandSideExpression(parent);
    const isOpenEnded =
      ts.isNumericLiteral(kept) || ts.isOptionalChain(kept) || ts.isNewExpression(kept);
    return isOwner && (isOpenEnded || (ts.isNewExpression(parent) && !ts.isIdentifier(kept)));
  }
  const around = operatorOf(project, parent) ?? '';
  const isOperation = !!operator && !isAssignment(project, kept);
  const isUnary = ts.isAwaitExpression(kept) || ts.isTypeOfExpression(kept) || operator === '!';
  if (ts.isConditionalExpression(parent)) return !isOperation && !isUnary;
  if (isUnary) return ts.isLeftHandSideExpression(parent) || around === '**';
  if (!LOGICAL.test(around) || !isOperation) return true;
  return LOGICAL.test(operator) && operator !== around;
}

/** Whether this text would be read as a block or a declaration, because it comes first. */
export function isMisreadAt({ ts }: Project, text: string, place: ts.Node): boolean {
  if (!/^(\{|(async\s+)?function\b|class\b)/.test(text)) return false;
  const start = place.getStart();
  for (let node = place; node.parent && node.getStart() === start; node = node.parent) {
    if (ts.isExpressionStatement(node.parent)) return true;
    if (ts.isArrowFunction(node.parent)) return text.startsWith('{');
  }
  return false;
}

/** Whether anything but a comma can stand here without parentheses. */
export function takesAnyExpression(project: Project, place: ts.Node): boolean {
  const { ts } = project;
  const { parent } = place;
  if (ts.isConditionalExpression(parent)) return parent.condition !== place;
  if (
    ts.isCallExpression(parent) ||
    ts.isNewExpression(parent) ||
    ts.isElementAccessExpression(parent)
  )
    return parent.expression !== place;
  if (ts.isSpreadAssignment(parent) || ts.isDecorator(parent)) return false;
  return (
    !ts.isExpression(parent) ||
    isAssignment(project, parent) ||
    ts.isArrowFunction(parent) ||
    ts.isArrayLiteralExpression(parent)
  );
}
