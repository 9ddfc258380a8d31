import { BAD_EXPRESSION } from '../problems/codes';
import { fail, quote } from '../problems/flag-error';
import { VERBOSE } from '../problems/verbose';

/** Its `text` is empty at the end. Of the rest, the one that says its kind is set. */
export type Token = readonly [
  withSpace: string,
  text: string,
  number?: string,
  name?: string,
  quoted?: string,
];

// In order: a number, a name, quoted text, an operator, any other character.
const TOKEN =
  /^\s*(((?:0|[1-9]\d*)(?:\.\d*)?(?:[eE][+-]?\d+)?|\.\d+)|([\p{IDS}_$][\p{IDC}$]*)|('(?:\\.|[^\\'\n])*'|"(?:\\.|[^\\"\n])*")|[=!]==?|[<>]=|&&|\|\||\?\?|\?\.(?!\d)|\+\+|--|[^]?)/u;

const ESCAPES: Readonly<Record<string, string>> = {
  n: '\n',
  r: '\r',
  t: '\t',
  b: '\b',
  f: '\f',
  v: '\v',
  0: '\0',
};

export function tokenAt(source: string, index: number): Token {
  return TOKEN.exec(source.slice(index)) as unknown as Token;
}

/** Refuses the token `text`, which ends at `end`. */
export function unexpected(text: string, end: number): never {
  return fail(
    BAD_EXPRESSION,
    VERBOSE && `unexpected ${text ? quote(text) : 'end'} at character ${end - text.length + 1}`,
  );
}

/** The text between the quotes. `refuse` is for an escape that strict JavaScript refuses. */
export function unquote(quoted: string, refuse: () => never): string {
  return quoted
    .slice(1, -1)
    .replace(/\\(u[\dA-Fa-f]{4}|x[\dA-Fa-f]{2}|0\d|.)/g, (_, escape: string) => {
      if (escape.length > 2) return String.fromCharCode(parseInt(escape.slice(1), 16));
      return /[ux1-9]|../.test(escape) ? refuse() : (ESCAPES[escape] ?? escape);
    });
}
