import { pathFrom } from '../workspace/folders';
import { Place, Source } from './place';

export interface Position {
  readonly file: string;
  readonly line: number;
  readonly column: number;
}

/** A path as reports show it: from the working folder, with forward slashes. */
export function shownPath(path: string): string {
  return pathFrom('.', path);
}

/** Turns offsets into lines and columns, finding each file's lines once. */
export function positionFinder(): (place: Place) => Position {
  const lineStarts = new Map<Source, number[]>();
  return ({ source, offset }) => {
    let starts = lineStarts.get(source);
    if (!starts) {
      const breaks = [...source.text.matchAll(/\r\n?|\n/g)];
      lineStarts.set(source, (starts = [0, ...breaks.map((end) => end.index + end[0].length)]));
    }
    let [low, high] = [0, starts.length];
    while (high - low > 1) {
      const middle = (low + high) >> 1;
      if (starts[middle] <= offset) low = middle;
      else high = middle;
    }
    return { file: shownPath(source.fileName), line: low + 1, column: offset - starts[low] + 1 };
  };
}

/** In reading order, with only the first of those that `idOf` cannot tell apart. */
export function inOrder<T extends Position>(
  items: readonly T[],
  idOf: (item: T) => unknown[],
): T[] {
  const seen = new Set<string>();
  return [...items]
    .sort(
      (a, b) =>
        (a.file < b.file ? -1 : +(a.file > b.file)) || a.line - b.line || a.column - b.column,
    )
    .filter((item) => seen.size < seen.add(JSON.stringify(idOf(item))).size);
}
