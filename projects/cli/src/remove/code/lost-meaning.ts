import type ts from 'typescript';
import { memberName } from '../facts/syntax';
import { Project } from '../project/project';
import { mentionsIn } from './names';
import { withoutParentheses, withParentheses } from './parentheses';
import { Refusal } from './step';

export const LOST_TYPE =
  'this takes its type from the side that would go. Give the declaration a type, or its function a return type, and run the command again.';
const GAINED_THIS =
  'the function that is chosen here would be called with another `this`. Rewrite the call by hand.';

/** Why `operand` would not mean the same in place of the expression that chooses it. */
export function lostMeaning(
  project: Project,
  choice: ts.Expression,
  operand: ts.Expression,
): Refusal | undefined {
  const { ts } = project;
  const place = withParentheses(project, choice);
  const { parent } = place;
  const kept = withoutParentheses(project, operand);
  if (ts.isCallExpression(parent) && parent.expression === place && memberName(project, kept))
    return { reason: GAINED_THIS };
  const isField = ts.isPropertyDeclaration(parent);
  if (!(isField || ts.isVariableDeclaration(parent)) || parent.type) return undefined;
  const isArray = ts.isArrayLiteralExpression(kept) && !kept.elements.length;
  const isObject = ts.isObjectLiteralExpression(kept) && !kept.properties.length;
  if (!isArray && !isObject) return undefined;
  if (isField || isArray || !ts.isIdentifier(parent.name)) return { reason: LOST_TYPE };
  const isLookedInto = mentionsIn(project, parent.parent.parent.parent, [parent.name.text]).some(
    (each) => memberName(project, each.parent) !== undefined,
  );
  return isLookedInto ? { reason: LOST_TYPE } : undefined;
}
