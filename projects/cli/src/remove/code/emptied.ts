import type ts from 'typescript';
import { isPure } from '../facts/purity';
import { angularCall, operatorOf } from '../facts/syntax';
import { rangeOf } from '../project/nodes';
import { Project } from '../project/project';
import { Edit } from '../text/edits';
import { asStatement, removal, replacement } from './statements';
import { Step } from './step';

const OPPOSITES: Readonly<Record<string, string>> = {
  '===': '!==',
  '!==': '===',
  '==': '!=',
  '!=': '==',
};

/** Drops a branch, a loop, a constructor or an `effect` that the removal has left with nothing to do. */
export const dropEmptied: Step = (project, node) => {
  const { ts } = project;
  const emptied = (block: ts.Node | undefined, start = node.getStart()): boolean =>
    !!block && isEmptied(project, block, start);
  if (ts.isIfStatement(node)) {
    const { expression, thenStatement, elseStatement } = node;
    if (elseStatement && emptied(elseStatement, thenStatement.end))
      return removal(project, elseStatement);
    if (!emptied(thenStatement)) return undefined;
    if (elseStatement) return inverted(project, node, elseStatement);
    return replacement(
      project,
      node,
      undefined,
      isPure(project, expression) ? [] : [asStatement(project, expression)],
    );
  }
  const isIdle =
    (ts.isForOfStatement(node) &&
      !node.awaitModifier &&
      emptied(node.statement) &&
      isPure(project, node.expression)) ||
    (ts.isConstructorDeclaration(node) &&
      !node.parameters.length &&
      !node.modifiers &&
      emptied(node.body)) ||
    (ts.isTryStatement(node) && !node.finallyBlock && emptied(node.tryBlock)) ||
    (ts.isExpressionStatement(node) && emptied(effectBody(project, node.expression)));
  if (isIdle) return removal(project, node);
  if (!ts.isBlock(node) || node.statements.length || node.getWidth() === 2) return undefined;
  return emptied(node, node.parent.getStart()) ? [{ ...rangeOf(node), text: '{}' }] : undefined;
};

/** Whether a block is empty, and the original had no empty block after the text from `start`. */
function isEmptied(project: Project, block: ts.Node, start: number): boolean {
  if (!project.ts.isBlock(block) || block.statements.length) return false;
  const { fileName, text } = block.getSourceFile();
  if (!/^\{\s*\}$/.test(block.getText()) || !project.isChanged(fileName)) return false;
  const original = project.original.everyText().get(fileName) ?? '';
  const squeezed = (code: string): string => code.replace(/\s+/g, '');
  return !squeezed(original).includes(squeezed(text.slice(start, block.end)));
}

function effectBody(project: Project, call: ts.Expression): ts.Node | undefined {
  const { ts } = project;
  if (!ts.isCallExpression(call)) return undefined;
  const [callback] = call.arguments;
  const isEffect =
    callback &&
    ts.isArrowFunction(callback) &&
    /^(effect|untracked|afterNextRender|afterRenderEffect)$/.test(angularCall(project, call) ?? '');
  return isEffect ? callback.body : undefined;
}

/** `if (a) {} else b` as `if (!a) b`. */
function inverted(project: Project, node: ts.IfStatement, otherwise: ts.Statement): Edit[] {
  const { ts } = project;
  const [start, end] = [node.thenStatement.getStart(), otherwise.getStart()];
  // Braces keep a further `if` from taking an `else` that is not its own.
  const body = ts.isBlock(otherwise)
    ? [{ start, end, text: '' }]
    : [
        { start, end, text: '{ ' },
        { start: node.end, end: node.end, text: ' }' },
      ];
  return [negation(project, node.expression), ...body];
}

function negation(project: Project, condition: ts.Expression): Edit {
  const { ts } = project;
  const operator = operatorOf(project, condition) ?? '';
  if (ts.isBinaryExpression(condition) && Object.hasOwn(OPPOSITES, operator))
    return { ...rangeOf(condition.operatorToken), text: OPPOSITES[operator] };
  const code = condition.getText();
  const negated = ts.isLeftHandSideExpression(condition) ? `!${code}` : `!(${code})`;
  return { ...rangeOf(condition), text: operator === '!' ? code.slice(1) : negated };
}
