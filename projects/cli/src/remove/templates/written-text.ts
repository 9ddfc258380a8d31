import { Place } from '../../scan/place';
import { Edit } from '../text/edits';

/** The text of a file or of a string literal, and the way back from it to the file. */
export interface WrittenText {
  readonly text: string;
  edit(text: string): Edit;
  offsetInFile(offset: number): number;
}

export function fileText({ source: { text } }: Place): WrittenText {
  return {
    text,
    edit: (changed) => narrowed(text, changed, 0),
    offsetInFile: (offset) => offset,
  };
}

/** Undefined if writing the text back would change its escapes. */
export function literalText({ source, offset, end }: Place): WrittenText | undefined {
  const quote = source.text[offset];
  const raw = source.text.slice(offset + 1, end - 1);
  if (!/['"`]/.test(quote) || source.text[end - 1] !== quote) return undefined;
  const special = quote === '`' ? /[\\`]|\$(?=\{)/g : new RegExp(`[\\\\\\n${quote}]`, 'g');
  const escaped = (text: string): string =>
    text.replace(special, (each) => (each === '\n' ? '\\n' : `\\${each}`));
  const text = raw.replace(/\\([^])/g, (_, each: string) => (each === 'n' ? '\n' : each));
  if (escaped(text) !== raw) return undefined;
  return {
    text,
    edit: (changed) => narrowed(raw, escaped(changed), offset + 1),
    offsetInFile: (at) => offset + 1 + escaped(text.slice(0, at)).length,
  };
}

/** One edit that spans only what differs. */
function narrowed(before: string, after: string, offset: number): Edit {
  const shorter = Math.min(before.length, after.length);
  let [head, tail] = [0, 0];
  while (head < shorter && before[head] === after[head]) head++;
  while (head + tail < shorter && before.at(-1 - tail) === after.at(-1 - tail)) tail++;
  const text = after.slice(head, after.length - tail);
  return { start: offset + head, end: offset + before.length - tail, text };
}
