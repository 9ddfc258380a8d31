import { factsOf } from '../facts/known';
import { decisionOf } from './decisions';
import { asStatement, replacement } from './statements';
import { Step } from './step';

/** Drops a statement such as `flag && start()`, or all of it but what still does something. */
export const dropIdleStatement: Step = (project, node) => {
  if (!project.ts.isExpressionStatement(node)) return undefined;
  const decision = decisionOf(project, node.expression);
  if (!decision && !factsOf(project).expression(node.expression)) return undefined;
  const effects = decision?.effect ? [asStatement(project, decision.effect)] : [];
  return replacement(project, node, undefined, effects);
};
