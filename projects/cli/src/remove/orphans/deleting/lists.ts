import type ts from 'typescript';
import { rangeOf } from '../../project/nodes';
import { Project } from '../../project/project';
import { Edit } from '../../text/edits';
import { deletion, itemDeletions, joinDeletions, lineStart, Range } from '../../text/layout';
import { withComments } from './comments';

type List = ts.NodeArray<ts.Node>;

/** The statements, members, arguments or other items that a node is one of. */
export function listOf({ ts }: Project, node: ts.Node): List | undefined {
  return ts.forEachChild(
    node.parent,
    () => undefined,
    (list) => (list.includes(node) ? list : undefined),
  );
}

/** Deletes some items of a list, with their comments, commas and lines. */
export function deletionsFrom(project: Project, list: List, gone: ReadonlySet<ts.Node>): Edit[] {
  const { ts } = project;
  const [first] = list;
  const { text } = first.getSourceFile();
  if (ts.isHeritageClause(first))
    return list
      .filter((each) => gone.has(each))
      .map(({ pos, end }) => ({ start: pos, end, text: '' }));
  const ranges = list.map((node, index) => {
    if (!gone.has(node)) return rangeOf(node);
    return withComments(project, node, gone.has(list[index + 1]) ? undefined : list[index + 1]);
  });
  const isGone = (index: number): boolean => gone.has(list[index]);

  if (list.every((node) => gone.has(node)) && !ts.isSourceFile(first.parent)) {
    const closing = /[\s,]*(?=[)\]}])/y;
    closing.lastIndex = ranges.at(-1)!.end;
    const isBare = /[([{]\s*$/.test(text.slice(list.pos - 1, ranges[0].start));
    if (isBare && closing.test(text))
      return [{ start: list.pos, end: closing.lastIndex, text: '' }];
  }
  if (ts.isStatement(first) || ts.isClassLike(first.parent))
    return joinDeletions(runsOf(text, ranges, isGone).map((run) => lineDeletion(text, run)));
  // The last item's comment has taken its comma along, so the list must not seem to lack one.
  const hidesComma = list.hasTrailingComma && ranges.at(-1)!.end > list.at(-1)!.end;
  const items = hidesComma ? [...ranges, { start: list.end, end: list.end }] : ranges;
  return itemDeletions(text, items, isGone);
}

/** Neighbours go as one stretch, so that the blank lines round them are weighed once. */
function runsOf(text: string, ranges: Range[], isGone: (index: number) => boolean): Range[] {
  const runs: Range[] = [];
  for (const range of ranges.filter((_, index) => isGone(index))) {
    const last = runs.at(-1);
    if (last && !text.slice(last.end, range.start).trim())
      runs[runs.length - 1] = { start: last.start, end: range.end };
    else runs.push(range);
  }
  return runs;
}

function lineDeletion(text: string, range: Range): Edit {
  const edit = deletion(text, range);
  if (edit.start < range.start || edit.end > range.end) return edit;
  const [spaces, newline] = /^[ \t]*(?=(\r?\n)?)/.exec(text.slice(range.end, range.end + 80))!;
  const line = lineStart(text, range.start);
  return {
    start: newline ? line + text.slice(line, range.start).trimEnd().length : range.start,
    end: range.end + spaces.length,
    text: '',
  };
}
