const LONGEST_WORD = 64;
/** Pairs of letters compared. A huge file may lose a suggestion, but stays quick to read. */
const MAX_WORK = 1e7;

/** The known name that `word` is most likely a slip for, if any is close. */
export function nearest(
  word: string,
  known: Iterable<string>,
  maxEdits: number = Math.max(2, Math.ceil(word.length / 3)),
): string | undefined {
  if (word.length > LONGEST_WORD) return undefined;
  let best: string | undefined;
  let fewest = maxEdits + 1;
  let work = 0;
  for (const name of known) {
    if (Math.abs(name.length - word.length) >= fewest) continue;
    work += word.length * name.length;
    if (work > MAX_WORK) break;
    const edits = editDistance(word.toLowerCase(), name.toLowerCase());
    if (edits < fewest && edits < word.length) {
      best = name;
      fewest = edits;
    }
  }
  return best;
}

function editDistance(from: string, to: string): number {
  let row = Array.from({ length: to.length + 1 }, (_, index) => index);
  for (let i = 0; i < from.length; i++) {
    const next = [i + 1];
    for (let j = 0; j < to.length; j++) {
      next.push(Math.min(next[j] + 1, row[j + 1] + 1, row[j] + (from[i] === to[j] ? 0 : 1)));
    }
    row = next;
  }
  return row[to.length];
}
