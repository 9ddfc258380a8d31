import { printable } from '../output/terminal';

const WORD_OR_MARKUP = /[\w@#:/.+%=?-]*[\w@#/]:?|[&<>\\`*[\]|~$]/g;

/** GitHub makes mentions, references, links and emoji of these after it has read any escapes. */
const ACTED_ON = /@|#\d|:\/\/|www\.|\bgh-\d|:[\w+-]*[a-z][\w+-]*:|:[+-]1:/i;

const ENTITIES: Readonly<Record<string, string>> = { '&': '&amp;', '<': '&lt;', '>': '&gt;' };

/** Text for the middle of a line of Markdown, which shows as written and notifies nobody. */
export function markdownText(text: string): string {
  return printable(text).replace(WORD_OR_MARKUP, (piece) => {
    if (ACTED_ON.test(piece)) return `\`${piece}\``;
    return ENTITIES[piece] ?? piece.replace(/[\\`*[\]|~$_#]/g, '\\$&');
  });
}

/** The same for the start of a line, where an indent opens a code block, and `-` or `1.` a list. */
export function markdownLine(text: string): string {
  return markdownText(text)
    .replace(/^ /, '&#32;')
    .replace(/^[-+](?= )|(?<=^\d+)[.)](?= )/, '\\$&');
}
