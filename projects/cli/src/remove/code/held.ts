import type ts from 'typescript';
import { factsOf } from '../facts/known';
import { declarationAt } from '../facts/syntax';
import { someNode, walk } from '../project/nodes';
import { perProject, Project } from '../project/project';
import { decisionOf } from './decisions';
import { clausesRun } from './flow';
import { LOST_TYPE, lostMeaning } from './lost-meaning';
import { foldSwitch } from './switches';
import { losesInferredType } from './typing/inferred-types';
import { spreadLosesProperty } from './typing/lost-properties';
import { settlesLaterTest } from './typing/repeated-tests';

const REPEATED_TEST =
  'without the flag, this settles a later test of the same value, which TypeScript would then refuse. Delete the code that can no longer run, and run the command again.';

/** A choice that has to stay as it is written. */
export interface Hold {
  readonly condition: ts.Expression;
  readonly reason: string;
}

export function holdOn(project: Project, node: ts.Node): Hold | undefined {
  const { ts } = project;
  if (ts.isSwitchStatement(node)) {
    if (!clausesRun(project, node)) return undefined;
    const step = losesInferredType(project, node)
      ? { reason: LOST_TYPE }
      : foldSwitch(project, node);
    return step && 'reason' in step ? { condition: node.expression, ...step } : undefined;
  }
  if (ts.isSpreadAssignment(node))
    return spreadLosesProperty(project, node)
      ? { condition: node.expression, reason: LOST_TYPE }
      : undefined;
  if (!ts.isIfStatement(node) && !ts.isConditionalExpression(node)) return undefined;
  const condition = ts.isIfStatement(node) ? node.expression : node.condition;
  if (settlesLaterTest(project, node)) return { condition, reason: REPEATED_TEST };
  const decision = decisionOf(project, condition);
  if (!decision) return undefined;
  if (losesInferredType(project, node)) return { condition, reason: LOST_TYPE };
  if (ts.isIfStatement(node)) return undefined;
  const refusal = lostMeaning(project, node, decision.truth ? node.whenTrue : node.whenFalse);
  return refusal && { condition, ...refusal };
}

export function containsHold(project: Project, root: ts.Node): boolean {
  return someNode(project, root, (node) => !!holdOn(project, node));
}

/** The conditions that stay, and what they read the flag through, so that a later run still finds it. */
export const heldNodes = perProject((project): ReadonlySet<ts.Node> => {
  const held = new Set<ts.Node>();
  for (const source of project.sources) {
    walk(project, source, (node) => {
      const hold = holdOn(project, node);
      if (hold) held.add(hold.condition);
    });
  }
  for (const root of held) {
    walk(project, root, (node) => {
      const origin = originOf(project, node);
      if (origin) held.add(origin);
    });
  }
  return held;
});

/** Where a name for the flag's result gets it: a declaration, or the stream that calls a callback. */
function originOf(project: Project, node: ts.Node): ts.Node | undefined {
  const { ts } = project;
  if (!ts.isIdentifier(node) && !ts.isPropertyAccessExpression(node)) return undefined;
  const declaration = declarationAt(project, node);
  if (!declaration || !factsOf(project).declaration(declaration)) return undefined;
  const parameter = ts.findAncestor(declaration, (each) => !isBinding(project, each));
  if (!parameter || !ts.isParameter(parameter)) return declaration;
  const call = ts.findAncestor(
    parameter,
    (each): each is ts.CallExpression =>
      ts.isCallExpression(each) && ts.isPropertyAccessExpression(each.expression),
  );
  return call?.expression;
}

function isBinding({ ts }: Project, node: ts.Node): boolean {
  return (
    ts.isBindingElement(node) || ts.isArrayBindingPattern(node) || ts.isObjectBindingPattern(node)
  );
}
