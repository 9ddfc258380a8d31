import type ts from 'typescript';
import { isPure } from '../facts/purity';
import { Project } from '../project/project';
import { decisionOf } from './decisions';
import { jumpsIn } from './flow';
import { hoistedFrom } from './scopes';
import { asStatement, replacement } from './statements';
import { Step } from './step';

/** A loop that the flag keeps from starting, or from going round again. */
export const foldLoop: Step = (project, node) => {
  const { ts } = project;
  const isFor = ts.isForStatement(node);
  if (!isFor && !ts.isWhileStatement(node) && !ts.isDoStatement(node)) return undefined;
  const condition = isFor ? node.condition : node.expression;
  const decision = condition && decisionOf(project, condition);
  if (decision?.truth !== false) return undefined;
  const { effect } = decision;
  if (ts.isDoStatement(node))
    return effect || jumpsIn(project, node.statement, node).length
      ? undefined
      : replacement(project, node, node.statement);
  if (isFor && node.initializer && (effect || !isIdle(project, node.initializer))) return undefined;
  const isLabeled = ts.isLabeledStatement(node.parent);
  return replacement(project, isLabeled ? node.parent : node, undefined, [
    ...hoistedFrom(project, [node]),
    ...(effect ? [asStatement(project, effect)] : []),
  ]);
};

function isIdle(project: Project, start: ts.ForInitializer): boolean {
  const { ts } = project;
  return (
    ts.isVariableDeclarationList(start) &&
    !!(start.flags & ts.NodeFlags.BlockScoped) &&
    start.declarations.every(({ initializer }) => !initializer || isPure(project, initializer))
  );
}
