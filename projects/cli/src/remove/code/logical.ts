import type ts from 'typescript';
import { factsOf } from '../facts/known';
import { operatorOf } from '../facts/syntax';
import { isBoolean } from '../facts/types';
import { Project } from '../project/project';
import { isCondition } from './decisions';
import { keepingOperand } from './keeping';
import { withParentheses } from './parentheses';
import { Step } from './step';

/** Drops the operand of `&&`, `||` or `??` that has no say. */
export const foldLogical: Step = (project, node) => {
  if (!project.ts.isBinaryExpression(node)) return undefined;
  const kept = decidingOperand(project, node);
  return kept && !factsOf(project).expression(node)
    ? keepingOperand(project, node, kept)
    : undefined;
};

export function decidingOperand(
  project: Project,
  node: ts.BinaryExpression,
): ts.Expression | undefined {
  const facts = factsOf(project);
  const { left, right } = node;
  const operator = operatorOf(project, node);
  if (operator === '??') {
    const first = facts.expression(left);
    return first && (first.kind === 'value' && first.value == null ? right : left);
  }
  if (operator !== '&&' && operator !== '||') return undefined;
  const settling = operator === '||';
  const truth = facts.truth(left);
  if (truth !== undefined) return truth === settling ? left : right;
  if (facts.truth(right) !== !settling) return undefined;

  // `user && true` is not `user`, unless only its truth counts or the chain goes on.
  const place = withParentheses(project, node);
  const goesOn =
    operatorOf(project, place.parent) === operator &&
    (place.parent as ts.BinaryExpression).left === place;
  const second = facts.expression(right);
  const isSame = second?.kind === 'value' && second.value === !settling && isBoolean(project, left);
  return goesOn || isSame || isCondition(project, node) ? left : undefined;
}
