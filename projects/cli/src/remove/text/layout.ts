import { Edit } from './edits';

/** A stretch of text. */
export interface Range {
  readonly start: number;
  readonly end: number;
}

export function lineStart(text: string, offset: number): number {
  return offset && text.lastIndexOf('\n', offset - 1) + 1;
}

/** The indentation of the line that `offset` is on. */
export function indentAt(text: string, offset: number): string {
  const blanks = /[ \t]*/y;
  blanks.lastIndex = lineStart(text, offset);
  return blanks.exec(text)![0];
}

export function newlineOf(text: string): string {
  return text.includes('\r\n') ? '\r\n' : '\n';
}

/** Deletes a stretch, with its lines if nothing else is on them. It leaves no double blank line. */
export function deletion(text: string, { start, end }: Range): Edit {
  const first = lineStart(text, start);
  const restOfLine = matchAt(/[ \t]*(\r?\n|$)/y, text, end);
  if (restOfLine === undefined || text.slice(first, start).trim()) return { start, end, text: '' };
  const last = end + restOfLine.length;
  const previous = first ? text.slice(lineStart(text, first - 1), first) : '';
  const blankAfter = matchAt(/[ \t]*\r?\n/y, text, last);
  if (blankAfter && /^\s*$|[{[(]\s*$/.test(previous))
    return { start: first, end: last + blankAfter.length, text: '' };
  const endsBlock = matchAt(/[ \t]*([}\])]|<\/|$)/y, text, last) !== undefined;
  return {
    start: endsBlock && !previous.trim() ? first - previous.length : first,
    end: last,
    text: '',
  };
}

/**
 * Keeps `inner` in place of `outer`, with its lines moved left to where `outer` stood. Lines that
 * start inside one of the `verbatim` stretches, such as a template literal, keep their indentation.
 */
export function unwrapping(
  text: string,
  outer: Range,
  inner: Range,
  verbatim: readonly Range[] = [],
  from = indentAt(text, inner.start),
): Edit[] {
  const to = indentAt(text, outer.start);
  const edits: Edit[] = [{ start: outer.start, end: inner.start, text: '' }];
  if (from.length > to.length && from.startsWith(to)) {
    for (const { index } of text.slice(inner.start, inner.end).matchAll(/\n/g)) {
      const line = inner.start + index + 1;
      const isVerbatim = verbatim.some(({ start, end }) => start < line && line < end);
      if (!isVerbatim && text.startsWith(from, line) && line + from.length <= inner.end)
        edits.push({ start: line + to.length, end: line + from.length, text: '' });
    }
  }
  return [...edits, { start: inner.end, end: outer.end, text: '' }];
}

/** Deletes items of a list with commas, such as an array, an object or an import's names. */
export function itemDeletions(
  text: string,
  items: readonly Range[],
  isGone: (index: number) => boolean,
): Edit[] {
  const withComma = ({ start, end }: Range): Range => ({
    start,
    end: end + (matchAt(/(\s|\/\*[^]*?\*\/)*,/y, text, end)?.length ?? 0),
  });
  const lastKept = items.map((_, index) => isGone(index)).lastIndexOf(false);
  const edits = items.flatMap((item, index): Edit[] => {
    if (!isGone(index)) return [];
    const whole = withComma(item);
    const edit = deletion(text, whole);
    if (edit.start < whole.start || edit.end > whole.end) return [edit];
    // On a shared line it takes the space on the side where an item stays.
    return index > lastKept
      ? [{ ...edit, start: text.slice(0, edit.start).trimEnd().length }].map(unlessAfterComment)
      : [{ ...edit, end: edit.end + matchAt(/[ \t]*/y, text, edit.end)!.length }];

    function unlessAfterComment(wider: Edit): Edit {
      return text.slice(wider.start, edit.start).includes('\n') ? edit : wider;
    }
  });
  const [kept, last] = [items[lastKept], items.at(-1)!];
  if (kept && kept !== last && withComma(last).end === last.end) {
    const { end } = withComma(kept);
    edits.push({ start: end - 1, end, text: '' });
  }
  return joinDeletions(edits);
}

/** Neighbouring deletions may each have claimed the same blank line. */
export function joinDeletions(deletions: readonly Edit[]): Edit[] {
  const joined: Edit[] = [];
  for (const edit of [...deletions].sort((a, b) => a.start - b.start)) {
    const last = joined.at(-1);
    if (last && edit.start <= last.end)
      joined[joined.length - 1] = { ...last, end: Math.max(last.end, edit.end) };
    else joined.push(edit);
  }
  return joined;
}

function matchAt(sticky: RegExp, text: string, offset: number): string | undefined {
  sticky.lastIndex = offset;
  return sticky.exec(text)?.[0];
}
