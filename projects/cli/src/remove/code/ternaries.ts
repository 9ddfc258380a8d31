import { factsOf } from '../facts/known';
import { isPure } from '../facts/purity';
import { decisionOf } from './decisions';
import { keepingOperand } from './keeping';
import { removal } from './statements';
import { Step } from './step';

export const foldTernary: Step = (project, node) => {
  const { ts } = project;
  if (!ts.isConditionalExpression(node)) return undefined;
  const decision = decisionOf(project, node.condition);
  if (!decision || factsOf(project).expression(node)) return undefined;
  const { truth, effect } = decision;
  const kept = truth ? node.whenTrue : node.whenFalse;
  if (ts.isExpressionStatement(node.parent) && !effect && isPure(project, kept))
    return removal(project, node.parent);
  return keepingOperand(project, node, kept, effect);
};
