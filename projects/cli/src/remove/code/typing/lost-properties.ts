import type ts from 'typescript';
import { isJavaScript, operatorOf } from '../../facts/syntax';
import { filesNaming } from '../../orphans/uses/mentions';
import { Project } from '../../project/project';
import { asPattern } from '../../text/pattern';
import { decisionOf } from '../decisions';
import { withoutParentheses } from '../parentheses';
import { Results, resultsOf } from './results';

/** Whether an object of inferred type loses a property with this spread, which code may read. */
export function spreadLosesProperty(project: Project, spread: ts.SpreadAssignment): boolean {
  const { ts, evaluator } = project;
  const node = withoutParentheses(project, spread.expression);
  const isRefused =
    ts.isBinaryExpression(node) &&
    operatorOf(project, node) === '&&' &&
    decisionOf(project, node.left)?.truth === false;
  const { kept, lost } = isRefused ? { kept: [], lost: [node.right] } : resultsOf(project, node);
  return (
    !isJavaScript(spread) &&
    losesProperty(project, { kept: [...kept, spread.parent], lost }) &&
    !evaluator.checker.getContextualType(spread.parent)
  );
}

/** Whether only an object literal that goes has some property, and any code reads one of that name. */
export function losesProperty(project: Project, { kept, lost }: Results): boolean {
  const { ts, evaluator } = project;
  const namesIn = (objects: readonly ts.Expression[]): string[] =>
    objects
      .filter(ts.isObjectLiteralExpression)
      .flatMap(({ properties }) => properties.flatMap(({ name }) => evaluator.name(name) ?? []));
  if (!kept.every(ts.isObjectLiteralExpression)) return false;
  const staying = namesIn(kept);
  return namesIn(lost).some((name) => !staying.includes(name) && mayBeRead(project, name));
}

function mayBeRead(project: Project, name: string): boolean {
  const paths = filesNaming(project, name);
  if (!paths.length) return false;
  const word = asPattern(name);
  const read = new RegExp(String.raw`(?<!\bthis|\.)\.${word}(?![\w$])|\b${word}\b[^{};]*\} = `);
  return paths.some((path) => read.test(project.everyText().get(path)!));
}
