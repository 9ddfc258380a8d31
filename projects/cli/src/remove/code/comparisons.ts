import { factsOf } from '../facts/known';
import { operatorOf } from '../facts/syntax';
import { isBoolean } from '../facts/types';
import { rangeOf } from '../project/nodes';
import { keepingOperand } from './keeping';
import { Step } from './step';

/** `open === flag` as `open` or `!open`. With a literal in it, TypeScript may find no overlap. */
export const foldComparison: Step = (project, node) => {
  const { ts } = project;
  const operator = operatorOf(project, node) ?? '';
  if (!ts.isBinaryExpression(node) || !/^[!=]==$/.test(operator)) return undefined;
  const facts = factsOf(project);
  const [left, right] = [facts.expression(node.left), facts.expression(node.right)];
  const [known, other] = left ? [left, node.right] : [right, node.left];
  if (known?.kind !== 'value' || typeof known.value !== 'boolean') return undefined;
  if (facts.expression(node) || !isBoolean(project, other)) return undefined;
  if (known.value === (operator === '===')) return keepingOperand(project, node, other);
  const code = other.getText();
  return [
    { ...rangeOf(node), text: ts.isLeftHandSideExpression(other) ? `!${code}` : `!(${code})` },
  ];
};
