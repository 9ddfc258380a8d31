import { Node, parseTree } from 'jsonc-parser';

/** The syntax tree of text that core has read, and the copy that it is from. Offsets are the same. */
export function jsonTree(text: string): { root: Node; plain: string } {
  // Core takes `True` and any kind of space, and this parser does not. Text and comments stay.
  const piece = /"|\/\/.*|\/\*[^]*?\*\/|([A-Z]|[^!-~ \t\r\n])/g;
  const parts: string[] = [];
  let copied = 0;
  for (let match; (match = piece.exec(text));) {
    if (match[0] === '"') piece.lastIndex = endOfString(text, match.index);
    if (!match[1]) continue;
    parts.push(text.slice(copied, match.index), plainFormOf(match[1]));
    copied = piece.lastIndex;
  }
  const plain = parts.join('') + text.slice(copied);
  return { root: parseTree(plain, [], { allowTrailingComma: true })!, plain };
}

/** A pattern would run out of stack on millions of escapes. */
function endOfString(text: string, start: number): number {
  let index = start + 1;
  while (index < text.length && text[index] !== '"') index += text[index] === '\\' ? 2 : 1;
  return index + 1;
}

function plainFormOf(character: string): string {
  if (/[A-Z]/.test(character)) return character.toLowerCase();
  return /[\u2028\u2029]/.test(character) ? '\n' : ' ';
}
