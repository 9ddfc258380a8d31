import type ts from 'typescript';
import { factsOf } from '../facts/known';
import { callsGlobal, operatorOf, unwrapped } from '../facts/syntax';
import { Project } from '../project/project';

/** Which way a condition goes. */
export interface Decision {
  readonly truth: boolean;
  /** The part of the condition that must still be run. */
  readonly effect?: ts.Expression;
}

export function decisionOf(project: Project, condition: ts.Expression): Decision | undefined {
  const { ts } = project;
  const facts = factsOf(project);
  const truth = facts.truth(condition);
  if (truth !== undefined) return { truth };
  const node = unwrapped(project, condition);
  const operator = operatorOf(project, node);
  if (ts.isPrefixUnaryExpression(node) && operator === '!') {
    const negated = decisionOf(project, node.operand);
    return negated && { ...negated, truth: !negated.truth };
  }
  if (!ts.isBinaryExpression(node) || (operator !== '&&' && operator !== '||')) return undefined;
  const settling = operator === '||';
  const [first, second] = [decisionOf(project, node.left), facts.truth(node.right)];
  if (first?.truth === settling) return first;
  if (first && second !== undefined) return { ...first, truth: second };
  return second === settling ? { truth: settling, effect: node.left } : undefined;
}

/** Whether nothing but the truth of this expression matters. */
export function isCondition(project: Project, node: ts.Node): boolean {
  const { ts } = project;
  const { parent } = node;
  const operator = operatorOf(project, parent);
  if (ts.isConditionalExpression(parent))
    return parent.condition === node || isCondition(project, parent);
  if (ts.isParenthesizedExpression(parent) || operator === '&&' || operator === '||')
    return isCondition(project, parent);
  if (ts.isForStatement(parent)) return parent.condition === node;
  return (
    operator === '!' ||
    ts.isIfStatement(parent) ||
    ts.isWhileStatement(parent) ||
    ts.isDoStatement(parent) ||
    ts.isExpressionStatement(parent) ||
    callsGlobal(project, parent, 'Boolean')
  );
}
