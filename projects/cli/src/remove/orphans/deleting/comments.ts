import type ts from 'typescript';
import { Project } from '../../project/project';
import { lineStart, Range } from '../../text/layout';

const BLANK_LINE = /\n[ \t]*\r?\n/;
const FOR_NEXT_LINE = /eslint-disable-next-line|@ts-(ignore|expect-error)|prettier-ignore/;
const FOR_MORE =
  /^\/\/\/|copyright|licen[sc]e|@file|#(end)?region|eslint-(dis|en)able(?!-)|@ts-(no)?check|@jest-/i;

/** A node with the comments that belong to it. `next` is the node that follows it and stays. */
export function withComments(project: Project, node: ts.Node, next: ts.Node | undefined): Range {
  const { ts, outcome } = project;
  const { text } = node.getSourceFile();
  const name = (node as ts.NamedDeclaration).name?.getText();
  const nextIsInGroup =
    !!next &&
    !BLANK_LINE.test(text.slice(node.end, next.getStart())) &&
    !ts.getLeadingCommentRanges(text, next.pos);
  const belongs = (comment: string): boolean => {
    if (FOR_NEXT_LINE.test(comment)) return true;
    if (FOR_MORE.test(comment)) return false;
    const isAboutIt =
      /\b(flag|toggle)/i.test(comment) ||
      comment.toLowerCase().includes(outcome.key.toLowerCase()) ||
      (!!name && comment.includes(name));
    if (ts.isImportDeclaration(node)) return isAboutIt && node.pos > 0;
    // A plain comment above several lines may be the heading of them all.
    return isAboutIt || comment.startsWith('/**') || !nextIsInGroup;
  };

  let start = node.getStart();
  for (const { pos, end } of paragraphsAbove(project, node)) {
    if (BLANK_LINE.test(text.slice(end, start)) || !belongs(text.slice(pos, end))) break;
    start = pos;
  }
  const trailing = /[ \t]*,?[ \t]*(\/\/[^\r\n]*|\/\*(?:(?!\*\/).)*\*\/(?=[ \t]*\r?\n))/y;
  trailing.lastIndex = node.end;
  const startsLine = !text.slice(lineStart(text, start), start).trim();
  return { start, end: startsLine && trailing.test(text) ? trailing.lastIndex : node.end };
}

/** The comments before a node, the nearest first. Adjacent `//` lines are one comment. */
function paragraphsAbove({ ts }: Project, node: ts.Node): ts.TextRange[] {
  const { text } = node.getSourceFile();
  const paragraphs: ts.TextRange[] = [];
  for (const { pos, end } of ts.getLeadingCommentRanges(text, node.pos) ?? []) {
    const [last] = paragraphs;
    const continues =
      last &&
      text.startsWith('//', last.pos) &&
      text.startsWith('//', pos) &&
      !BLANK_LINE.test(text.slice(last.end, pos)) &&
      !FOR_NEXT_LINE.test(text.slice(pos, end));
    if (continues) last.end = end;
    else paragraphs.unshift({ pos, end });
  }
  return paragraphs;
}
