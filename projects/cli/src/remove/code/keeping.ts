import type ts from 'typescript';
import { rangeOf, walk } from '../project/nodes';
import { Project } from '../project/project';
import { Edit } from '../text/edits';
import { indentAt, newlineOf, Range, unwrapping } from '../text/layout';
import { isMisreadAt, needsParentheses, withoutParentheses, withParentheses } from './parentheses';

/** Keeps only a stretch of `outer`, with this text around it. */
export function keeping(
  project: Project,
  outer: ts.Node,
  inner: Range,
  { before = '', after = '', indent }: { before?: string; after?: string; indent?: string } = {},
): Edit[] {
  const verbatim: Range[] = [];
  walk(project, outer, (node) => {
    if (project.ts.isTemplateLiteralToken(node) || project.ts.isStringLiteral(node))
      verbatim.push(rangeOf(node));
  });
  const edits = unwrapping(outer.getSourceFile().text, rangeOf(outer), inner, verbatim, indent);
  return [{ ...edits[0], text: before }, ...edits.slice(1, -1), { ...edits.at(-1)!, text: after }];
}

/** Puts one of an expression's operands in its place. `effect` is run before it. */
export function keepingOperand(
  project: Project,
  node: ts.Expression,
  operand: ts.Expression,
  effect?: ts.Expression,
): Edit[] {
  const { ts } = project;
  const { text } = node.getSourceFile();
  const place = withParentheses(project, node);
  const kept = withoutParentheses(project, operand);
  const comments = operand.pos === node.pos ? '' : commentsBefore(project, operand, place);
  const hadParentheses = place !== node || kept !== operand;
  const isWrapped =
    !!effect ||
    (comments.includes('\n') && !ts.isExpression(place.parent) && ts.isStatement(place.parent)) ||
    (hadParentheses
      ? needsParentheses(project, kept, place)
      : isMisreadAt(project, kept.getText(), place));
  // TypeScript refuses a comma after what it takes to be idle, such as a getter.
  const first = !effect
    ? ''
    : ts.isCallExpression(effect)
      ? `${effect.getText()}, `
      : `void (${effect.getText()}), `;
  const gap = /[\w$]/.test(text[place.getStart() - 1] ?? '') && !isWrapped ? ' ' : '';
  return keeping(project, place, rangeOf(kept), {
    before: (isWrapped ? '(' : gap) + first + comments,
    after: isWrapped ? ')' : '',
    indent: /\n([ \t]*)[)\]}]+$/.exec(kept.getText())?.[1],
  });
}

/** The comments between `node` and the token before it, laid out to go where `place` starts. */
export function commentsBefore({ ts }: Project, node: ts.Node, place: ts.Node): string {
  const { text } = node.getSourceFile();
  const lineBreak = newlineOf(text) + indentAt(text, place.getStart());
  return [
    ...(ts.getTrailingCommentRanges(text, node.pos) ?? []),
    ...(ts.getLeadingCommentRanges(text, node.pos) ?? []),
  ]
    .map(
      ({ pos, end, hasTrailingNewLine }) =>
        text.slice(pos, end) + (hasTrailingNewLine ? lineBreak : ' '),
    )
    .join('');
}
