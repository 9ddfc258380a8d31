import { Edit } from '../../text/edits';
import { Range } from '../../text/layout';
import { Context, replacement } from '../context';
import { ancestorsOf, attributeOf, isText, Part, textOf } from '../tree/part';

/** Stands for markup between two texts. */
const MARKUP = '\0';
const BLANKS = /[ \t\r\n]+/g;
/** A space just inside or outside one of these is not drawn. */
const BLOCK =
  /^(address|article|aside|blockquote|br|caption|d[dlt]|details|dialog|div|fieldset|fig(caption|ure)|footer|form|h[1-6r]|header|legend|li|main|nav|[ou]l|p|section|summary|table|t(body|d|foot|h|head|r))$/;
/** Nor is one just inside these. */
const BOX = /^(button|option)$/;

/** Whether Angular keeps each blank inside this part. */
function keepsBlanks(part: Part): boolean {
  return /^(pre|textarea)$/.test(part.tag ?? '') || !!attributeOf(part, 'ngPreserveWhitespaces');
}

export function isVerbatim({ owners, project }: Context, part: Part): boolean {
  const settings = owners.map((each) => project.evaluator.decorator(each, 'Component')?.getText());
  return (
    ancestorsOf(part).some(keepsBlanks) ||
    settings.some((text) => /\bpreserveWhitespaces:\s*true/.test(text ?? ''))
  );
}

/** The stretches in which indentation is content. */
export function verbatimRanges({ tree }: Context): Range[] {
  return tree.parts.flatMap((part) => [
    ...(keepsBlanks(part) ? [{ start: part.content.start - 1, end: part.content.end + 1 }] : []),
    ...part.attributes.filter(({ name }) => !/^([[(*]|class$)/.test(name)),
  ]);
}

export function trimmed(text: string, range: Range): Range {
  let { start, end } = range;
  while (start < end && isBlank(text[start])) start++;
  while (start < end && isBlank(text[end - 1])) end--;
  return { start, end };
}

export function isBlank(text: string): boolean {
  return !text.replace(BLANKS, '');
}

/** A part with the texts that touch it. Blanks that follow a block are text that is not in the tree. */
export function withNeighbours({ tree: { text } }: Context, { parent, start, end }: Part): Range {
  const texts = parent!.children.filter(isText);
  const blanks = { start, end };
  while (blanks.start > 0 && isBlank(text[blanks.start - 1])) blanks.start--;
  while (blanks.end < text.length && isBlank(text[blanks.end])) blanks.end++;
  return {
    start: texts.find((each) => each.end === start)?.start ?? blanks.start,
    end: texts.find((each) => each.start === end)?.end ?? blanks.end,
  };
}

/** Angular drops the blanks after a block that another could continue, even in a `pre`. */
export function swallowsBlanks(part: Part | undefined): boolean {
  return /^(If|ForLoop|Deferred)Block$/.test(part?.kind ?? '');
}

/** Deletes the blanks that a block swallows, which would be drawn without it. */
export function swallowedBlanks({ tree }: Context, part: Part): Edit[] {
  const { children, content } = part.parent!;
  const next = children[children.indexOf(part) + 1];
  const gap = { start: part.end, end: Math.min(next?.start ?? Infinity, content.end) };
  if (!swallowsBlanks(part) || gap.start >= gap.end) return [];
  return [replacement(gap, (textOf(tree, gap).match(/<!--[^]*?-->/g) ?? []).join(''))];
}

/** The texts at the two ends of a part's content, with a mark for all that is between them. */
export function outline({ tree }: Context, { children, content }: Part): string {
  const first = children.find((each) => isText(each) && each.start === content.start);
  const last = children.find((each) => isText(each) && each.end === content.end);
  if (content.start === content.end || (first && first === last)) return textOf(tree, content);
  return textOf(tree, first) + MARKUP + textOf(tree, last);
}

/**
 * Whether the page has the same spaces if `cut`, which covers `part`, gives way to the trimmed
 * content. Angular drops a text that is blank, but not once it has joined one that has words.
 */
export function keepsSpaces(context: Context, part: Part, cut: Range, content: string): boolean {
  const { text } = context.tree;
  const around = withNeighbours(context, part);
  const drawn = (...texts: string[]): string => {
    const pieces = texts.map((each) =>
      each
        .split(MARKUP)
        .map((piece) => (isBlank(piece) ? '' : piece))
        .join(MARKUP),
    );
    let all = pieces.join('').replace(BLANKS, ' ');
    if (isEdgeOfBlock(part, around.start)) all = all.replace(/^ /, '');
    return isEdgeOfBlock(part, around.end) ? all.replace(/ $/, '') : all;
  };
  const inner = textOf({ text: content }, trimmed(content, { start: 0, end: content.length }));
  return (
    drawn(text.slice(around.start, part.start), content, text.slice(part.end, around.end)) ===
    drawn(text.slice(around.start, cut.start) + inner + text.slice(cut.end, around.end))
  );
}

function isEdgeOfBlock(part: Part, offset: number): boolean {
  const { content, tag = '', children } = part.parent!;
  if (offset === content.start || offset === content.end) return BLOCK.test(tag) || BOX.test(tag);
  const next = children.find((each) => (offset > part.start ? each.start : each.end) === offset);
  return next?.kind === 'Element' && BLOCK.test(next.tag!);
}
