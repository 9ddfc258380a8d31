import { Place, Source } from '../../scan/place';

/** Text to put in place of a stretch of a file. */
export interface Edit {
  readonly start: number;
  readonly end: number;
  readonly text: string;
}

/** A use that stays, and why. */
export interface Note {
  readonly fileName: string;
  readonly offset: number;
  readonly reason: string;
}

/** What one run of a pass wants done. */
export class Edits {
  /** For each file, in order and without overlap. */
  readonly byFile = new Map<string, Edit[]>();
  readonly notes: Note[] = [];

  /**
   * Takes these edits together. If one overlaps an edit that was taken earlier, it takes none and
   * gives false; the pass meets that place again in its next run.
   */
  change({ fileName, text }: Source, ...together: readonly Edit[]): boolean {
    const taken = this.byFile.get(fileName) ?? [];
    const wanted = together.filter((edit) => text.slice(edit.start, edit.end) !== edit.text);
    if (wanted.some((edit) => overlapsAny(edit, taken))) return false;
    for (const edit of wanted) {
      if (overlapsAny(edit, taken)) throw new Error(`${fileName}: two edits overlap.`);
      taken.splice(positionFor(edit, taken), 0, edit);
    }
    if (taken.length) this.byFile.set(fileName, taken);
    return true;
  }

  /** Lists a place for a person to finish. The reason says why, and what to do. */
  leave({ source, offset }: Pick<Place, 'source' | 'offset'>, reason: string): void {
    this.notes.push({ fileName: source.fileName, offset, reason });
  }
}

/** Where an offset is after the edits, or undefined if its text has gone. */
export function movedOffset(offset: number, edits: readonly Edit[]): number | undefined {
  let moved = offset;
  for (const { start, end, text } of edits) {
    if (start > offset) break;
    if (end > offset) return text ? moved - (offset - start) : undefined;
    moved += text.length - (end - start);
  }
  return moved;
}

function positionFor({ start, end }: Edit, sorted: readonly Edit[]): number {
  let [low, high] = [0, sorted.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    const other = sorted[middle];
    if (other.start < start || (other.start === start && other.end <= end)) low = middle + 1;
    else high = middle;
  }
  return low;
}

function overlapsAny(edit: Edit, sorted: readonly Edit[]): boolean {
  const position = positionFor(edit, sorted);
  return [sorted[position - 1], sorted[position]].some(
    (other) => other && other.start < edit.end && edit.start < other.end,
  );
}
