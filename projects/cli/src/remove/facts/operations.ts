import type ts from 'typescript';
import { Project } from '../project/project';
import { Fact, Inference, truthOf, valueFact } from './fact';
import { literalOf } from './literals';
import { isPure } from './purity';
import { operatorOf } from './syntax';
import { isBoolean } from './types';

export const COMPARISONS: Readonly<Record<string, (a: number, b: number) => boolean>> = {
  '===': (a, b) => a === b,
  '!==': (a, b) => a !== b,
  /* eslint-disable eqeqeq -- These are the operators of the code that is read. */
  '==': (a, b) => a == b,
  '!=': (a, b) => a != b,
  /* eslint-enable eqeqeq */
  '<': (a, b) => a < b,
  '<=': (a, b) => a <= b,
  '>': (a, b) => a > b,
  '>=': (a, b) => a >= b,
};

/** What an operator gives when the flag settles enough of its operands. */
export function operationFact(
  project: Project,
  node: ts.Expression,
  inference: Inference,
): Fact | undefined {
  const { ts } = project;
  const operator = operatorOf(project, node) ?? '';
  const operand = (part: ts.Expression): Fact | undefined =>
    inference.expression(part) ?? literalOf(project, part);
  if (ts.isPrefixUnaryExpression(node)) {
    const truth = operator === '!' ? truthOf(inference.expression(node.operand)) : undefined;
    return truth === undefined ? undefined : valueFact(!truth);
  }
  if (ts.isConditionalExpression(node)) {
    const truth = truthOf(inference.expression(node.condition));
    return truth === undefined ? undefined : operand(truth ? node.whenTrue : node.whenFalse);
  }
  if (!ts.isBinaryExpression(node)) return undefined;
  const { left, right } = node;
  if (operator === '??') {
    const first = inference.expression(left);
    if (first?.kind === 'truthiness') return first.isTruthy ? first : undefined;
    return first?.kind === 'value' && first.value == null ? operand(right) : first;
  }
  if (operator === '&&' || operator === '||') {
    const settling = operator === '||';
    const first = inference.expression(left);
    if (truthOf(first) !== undefined) return truthOf(first) === settling ? first : operand(right);
    const second = inference.expression(right);
    if (truthOf(second) !== settling || !isPure(project, left)) return undefined;
    return second?.kind === 'value' && second.value === settling && isBoolean(project, left)
      ? second
      : { kind: 'truthiness', isTruthy: settling };
  }
  if (!Object.hasOwn(COMPARISONS, operator)) return undefined;
  if (!inference.expression(left) && !inference.expression(right)) return undefined;
  const [a, b] = [operand(left), operand(right)];
  if (a?.kind !== 'value' || b?.kind !== 'value') return undefined;
  if (Object(a.value) === a.value && b.value != null) return undefined;
  if (Object(b.value) === b.value && a.value != null) return undefined;
  return valueFact(COMPARISONS[operator](a.value as number, b.value as number));
}
