import { BAD_EXPRESSION } from '../problems/codes';
import { fail, quote } from '../problems/flag-error';
import { VERBOSE } from '../problems/verbose';

export interface Token {
  readonly kind: 'number' | 'name' | 'quoted' | 'symbol';
  /** Empty at the end of the expression. */
  readonly text: string;
  /** The position after its last character. */
  readonly end: number;
}

const NUMBER = /^(?:(?:0|[1-9]\d*)(?:\.\d*)?(?:[eE][+-]?\d+)?|\.\d+)/;
const NAME = /^[\p{IDS}_$][\p{IDC}$]*/u;
const QUOTED = /^(?:'(?:\\.|[^\\'\n])*'|"(?:\\.|[^\\"\n])*")/;
/** An operator, or else any one character. */
const SYMBOL = /^(?:[=!]==?|[<>]=|&&|\|\||\?\?|\?\.(?!\d)|\+\+|--|[^]?)/u;

const ESCAPES: Readonly<Record<string, string>> = {
  n: '\n',
  r: '\r',
  t: '\t',
  b: '\b',
  f: '\f',
  v: '\v',
  0: '\0',
};

/** The first token at or after `position`. */
export function tokenAt(source: string, position: number): Token {
  const rest = source.slice(position).trimStart();
  const match = (kind: Token['kind'], pattern: RegExp): Token | undefined => {
    const text = pattern.exec(rest)?.[0];
    return text === undefined
      ? undefined
      : { kind, text, end: source.length - rest.length + text.length };
  };
  return (
    match('name', NAME) ??
    match('number', NUMBER) ??
    match('quoted', QUOTED) ??
    match('symbol', SYMBOL)!
  );
}

export function unexpected({ text, end }: Token): never {
  return fail(
    BAD_EXPRESSION,
    VERBOSE && `unexpected ${text ? quote(text) : 'end'} at character ${end - text.length + 1}`,
  );
}

/** The text between a token's quotes. */
export function unquote(token: Token): string {
  return token.text
    .slice(1, -1)
    .replace(/\\(u[\dA-Fa-f]{4}|x[\dA-Fa-f]{2}|0\d|.)/g, (_, escape: string) => {
      const hexDigits = /^[ux](.+)/.exec(escape)?.[1];
      if (hexDigits) return String.fromCharCode(parseInt(hexDigits, 16));
      // Strict JavaScript refuses octal escapes and unfinished hexadecimal ones.
      return /^([ux1-9]|0\d)$/.test(escape) ? unexpected(token) : (ESCAPES[escape] ?? escape);
    });
}
