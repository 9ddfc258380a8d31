import type ts from 'typescript';
import { rangeOf } from '../project/nodes';
import { Project } from '../project/project';
import { Edit } from '../text/edits';
import { deletion, itemDeletions, joinDeletions, lineStart, Range } from '../text/layout';

/** Deletes elements of one array, properties of one object or arguments of one call. */
export function withoutItems(project: Project, gone: readonly ts.Node[]): Edit[] {
  const { ts } = project;
  const list = gone[0].parent;
  const items: readonly ts.Node[] = ts.isObjectLiteralExpression(list)
    ? list.properties
    : ts.isCallExpression(list)
      ? list.arguments
      : (list as ts.ArrayLiteralExpression).elements;
  if (items.every((item) => gone.includes(item)))
    return [{ start: items[0].pos, end: list.end - 1, text: '' }];
  const { text } = list.getSourceFile();
  const withComments = gone.flatMap((item) => {
    const range = commentedRange(project, item, item === items.at(-1));
    return range ? [deletion(text, range)] : [];
  });
  const bare = itemDeletions(text, items.map(rangeOf), (index) => gone.includes(items[index]));
  return joinDeletions([...bare, ...withComments]);
}

/** Deletes the statement that is this call, if it stands in a list of statements. */
export function withoutStatement(project: Project, { parent }: ts.Node): Edit[] | undefined {
  const { ts } = project;
  const block = parent.parent;
  if (!ts.isExpressionStatement(parent) || !(ts.isBlock(block) || ts.isSourceFile(block)))
    return undefined;
  const range = commentedRange(project, parent, parent === block.statements.at(-1));
  return [deletion(parent.getSourceFile().text, range ?? rangeOf(parent))];
}

/** An item that has its lines to itself, with the comments that speak of it alone. */
function commentedRange(
  { ts, outcome }: Project,
  item: ts.Node,
  isLast: boolean,
): Range | undefined {
  const { text } = item.getSourceFile();
  const start = item.getStart();
  const restOfLine = /,?[ \t]*(\/\/.*)?(?=\r?\n(\s*(\r?\n|\/[/*]))?)/y;
  restOfLine.lastIndex = item.end;
  const [rest, , gapAfter] = restOfLine.exec(text) ?? [];
  if (rest === undefined || text.slice(lineStart(text, start), start).trim()) return undefined;
  let first = start;
  for (const { pos, end } of (ts.getLeadingCommentRanges(text, item.pos) ?? []).reverse()) {
    if (/\n\s*\n/.test(text.slice(end, first))) break;
    first = pos;
  }
  // A comment above may be the heading of the items that follow, too.
  const isOwn = isLast || gapAfter || text.slice(first, start).includes(outcome.key);
  return { start: isOwn ? first : start, end: item.end + rest.length };
}

export function replacement(node: ts.Node, text: string): Edit {
  return { ...rangeOf(node), text };
}
