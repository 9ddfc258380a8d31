import { BAD_EXPRESSION } from '../problems/codes';
import { fail, quote } from '../problems/flag-error';

const ESCAPES: Readonly<Record<string, string>> = {
  n: '\n',
  r: '\r',
  t: '\t',
  b: '\b',
  f: '\f',
  v: '\v',
  0: '\0',
};

/** Steps through an expression, one token at a time. */
export class Tokens {
  /** Empty at the end. */
  current = '';
  isName = false;
  /** The current token's value, if it is a number or text. */
  literal: number | string | undefined;

  // In order: a number, a name, quoted text, an operator, any other character.
  private readonly pattern =
    /\s*(((?:0|[1-9]\d*)(?:\.\d*)?(?:[eE][+-]?\d+)?|\.\d+)|([\p{IDS}_$][\p{IDC}$]*)|('(?:\\.|[^\\'\n])*'|"(?:\\.|[^\\"\n])*")|[=!]==?|[<>]=|&&|\|\||\?\?|\?\.(?!\d)|\+\+|--|[^]|$)/uy;

  constructor(private readonly source: string) {
    this.next();
  }

  /** Moves on, and gives the token that it leaves. */
  next(): string {
    const passed = this.current;
    const [, token, number, name, text] = this.pattern.exec(this.source)!;
    this.current = token;
    this.isName = !!name;
    this.literal = number ? +number : text && this.unquote(text);
    return passed;
  }

  /** Moves on if the current token is `token`. */
  take(token: string): boolean {
    return this.current === token && !!this.next();
  }

  expect(token: string): void {
    if (!this.take(token)) this.refuse();
  }

  refuse(): never {
    const position = this.pattern.lastIndex - this.current.length + 1;
    return fail(
      BAD_EXPRESSION,
      `unexpected ${this.current ? quote(this.current) : 'end'} at character ${position}`,
    );
  }

  private unquote(text: string): string {
    return text
      .slice(1, -1)
      .replace(/\\(?:u([\dA-Fa-f]{4})|x([\dA-Fa-f]{2})|(0\d|.))/g, (_, long, short, other) => {
        if (!other) return String.fromCharCode(parseInt(long ?? short, 16));
        return /[ux1-9]|../.test(other) ? this.refuse() : (ESCAPES[other] ?? other);
      });
  }
}
