import type ts from 'typescript';
import { rangeOf } from '../project/nodes';
import { Project } from '../project/project';
import { Edit } from '../text/edits';
import { deletion, indentAt, lineStart, newlineOf, Range } from '../text/layout';
import { commentsBefore, keeping } from './keeping';
import { withoutParentheses } from './parentheses';
import { canShareScope } from './scopes';

/** The list that a statement is in. The body of a loop, or a branch, is in none. */
export function statementsAround(
  { ts }: Project,
  node: ts.Node,
): readonly ts.Statement[] | undefined {
  const { parent } = node;
  return parent && ts.isStatement(node) ? (parent as Partial<ts.Block>).statements : undefined;
}

/** Deletes a statement or a member, with the comments that are attached to it. */
export function removal(project: Project, node: ts.Node): Edit[] {
  const { ts } = project;
  const { parent } = node;
  const { text } = node.getSourceFile();
  if (statementsAround(project, node) || ts.isClassElement(node)) {
    const edit = deletion(text, withComments(project, node));
    const isOnSharedLine = text[edit.start - 1] === ' ' && text[edit.end] === ' ';
    return [isOnSharedLine ? { ...edit, end: edit.end + 1 } : edit];
  }
  if (ts.isIfStatement(parent) && parent.elseStatement === node)
    return [{ start: parent.thenStatement.end, end: node.end, text: '' }];
  return [{ ...rangeOf(node), text: '{}' }];
}

/** Puts the `first` statements, which are text, and then `kept`, in place of `outer`. */
export function replacement(
  project: Project,
  outer: ts.Statement,
  kept: ts.Statement | undefined,
  first: readonly string[] = [],
): Edit[] {
  const { ts } = project;
  const { text } = outer.getSourceFile();
  const isListed = !!statementsAround(project, outer);
  const lineBreak = isListed ? newlineOf(text) + indentAt(text, outer.getStart()) : ' ';
  const [open, close] = isListed || !first.length ? ['', ''] : ['{ ', ' }'];
  const isOpened =
    kept && isListed && ts.isBlock(kept) && canShareScope(project, outer, kept.statements);
  const inner = kept && (isOpened ? contentOf(project, kept, outer) : rangeOf(kept));
  if (
    !kept ||
    !inner ||
    inner.start >= inner.end ||
    (isListed && isLastReturn(project, kept, outer))
  ) {
    if (!first.length) return removal(project, outer);
    return [{ ...rangeOf(outer), text: open + first.join(lineBreak) + close }];
  }
  const lead = isOpened ? kept.statements[0] : kept;
  const code = first[0] ?? text.slice(inner.start, inner.end);
  const endsInComment =
    isOpened && /\/\/.*$/.test(text.slice(kept.statements.at(-1)?.end ?? inner.start, inner.end));
  const isLineShared = /^[ \t]*\S/.test(text.slice(outer.end, outer.end + 200));
  return keeping(project, outer, inner, {
    before:
      (isListed && joinsPrevious(project, outer, code) ? ';' : '') +
      open +
      first.map((each) => each + lineBreak).join('') +
      commentsBefore(project, kept, outer),
    after: (endsInComment && isLineShared ? lineBreak : '') + close,
    indent: lead && indentAt(text, lead.getStart()),
  });
}

/** An expression as a statement, in the style of the file. */
export function asStatement(project: Project, wrapped: ts.Expression): string {
  const { ts } = project;
  const bare = withoutParentheses(project, wrapped);
  if (ts.isPrefixUnaryExpression(bare) && bare.operator === ts.SyntaxKind.ExclamationToken)
    return asStatement(project, bare.operand);
  const code = bare.getText();
  const { statements, text } = bare.getSourceFile();
  const first = statements.find(ts.isImportDeclaration);
  return (
    (/^(\{|function\b|class\b|async\b)/.test(code) ? `(${code})` : code) +
    (!first || text[first.end - 1] === ';' ? ';' : '')
  );
}

/** A node with the comments right above it, and the one at the end of its line. */
export function withComments({ ts }: Project, node: ts.Node): Range {
  const { text } = node.getSourceFile();
  let start = node.getStart();
  // The comment that a file starts with speaks of the file.
  const above = node.pos ? (ts.getLeadingCommentRanges(text, node.pos) ?? []) : [];
  for (const { pos, end } of above.reverse()) {
    if (/\n\s*\n/.test(text.slice(end, start)) || text.slice(lineStart(text, pos), pos).trim())
      break;
    start = pos;
  }
  return { start, end: ts.getTrailingCommentRanges(text, node.end)?.at(-1)?.end ?? node.end };
}

/** What is between a block's braces, but for a `return` that would end its function anyway. */
function contentOf(project: Project, block: ts.Block, outer: ts.Statement): Range {
  const { text } = block.getSourceFile();
  const last = block.statements.at(-1);
  const start = block.getStart() + 1;
  const end =
    last && isLastReturn(project, last, outer) ? withComments(project, last).start : block.end - 1;
  const content = text.slice(start, end);
  return { start: end - content.trimStart().length, end: start + content.trimEnd().length };
}

function isLastReturn({ ts }: Project, statement: ts.Statement, outer: ts.Statement): boolean {
  const { parent: body } = outer;
  if (!ts.isReturnStatement(statement) || statement.expression) return false;
  if (!ts.isBlock(body) || body.statements.at(-1) !== outer || !ts.isFunctionLike(body.parent))
    return false;
  const { type } = body.parent;
  const givesNothing = type
    ? /^(void|Promise<void>)$/.test(type.getText())
    : !/\breturn +[^\s;]/.test(body.getText());
  return givesNothing && !ts.isGetAccessor(body.parent);
}

/** Whether this code would continue the statement before, which has no semicolon. */
function joinsPrevious(project: Project, outer: ts.Statement, code: string): boolean {
  const isFirst = statementsAround(project, outer)![0] === outer;
  return !isFirst && /^[([`]/.test(code) && outer.getSourceFile().text[outer.pos - 1] !== ';';
}
