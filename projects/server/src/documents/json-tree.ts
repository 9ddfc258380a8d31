import { Node, parseTree } from 'jsonc-parser';

/** Text or a comment, which stays; or a character that core takes and jsonc-parser does not. */
const PIECE = /"[^"\\]*(?:\\.[^"\\]*)*"|\/\/.*|\/\*[^]*?\*\/|[A-Z]|[^!-~ \t\r\n]/g;

/** The syntax tree of text that core has read, and the copy that it is from. Offsets are the same. */
export function jsonTree(text: string): { root: Node; plain: string } {
  const plain = text.replace(PIECE, (piece) => {
    if (piece.length > 1) return piece;
    if (/[A-Z]/.test(piece)) return piece.toLowerCase();
    return /[\u2028\u2029]/.test(piece) ? '\n' : ' ';
  });
  return { root: parseTree(plain, [], { allowTrailingComma: true })!, plain };
}
