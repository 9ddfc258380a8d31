import { Test } from '../deciding/flag';
import { BAD_EXPRESSION, TOO_LARGE } from '../problems/codes';
import { fail, quote } from '../problems/flag-error';
import { VERBOSE } from '../problems/verbose';
import { checkDepth } from '../reading/limits';
import { FUNCTIONS, METHODS } from './calls';
import { exactNumber } from './numbers';
import { binaryOperator, prefixed } from './operators';
import { Term } from './scope';
import { quickCall, quickMember } from './short-cuts';
import * as terms from './terms';
import { tokenAt, unexpected, unquote } from './tokens';

const MAX_LENGTH = 10_000;

const KEYWORDS: Readonly<Record<string, unknown>> = {
  true: true,
  false: false,
  null: null,
  undefined,
};

/** Compiles a subset of JavaScript to closures. */
export function compileExpression(source: string, environment: string): Test {
  if (source.length > MAX_LENGTH)
    fail(TOO_LARGE, VERBOSE && 'the expression is over the limit of 10,000 characters');
  let token = tokenAt(source, 0);
  let depth = 0;

  /** Moves on, and gives the text that it leaves. */
  function next(): string {
    const { text, end } = token;
    token = tokenAt(source, end);
    return text;
  }

  function take(wanted: string): boolean {
    const isThere = token.text === wanted;
    if (isThere) next();
    return isThere;
  }

  function takeName(): string {
    return token.kind === 'name' ? next() : unexpected(token);
  }

  function nested(parse: () => Term): Term {
    depth++;
    checkDepth(depth);
    const term = parse();
    depth--;
    return term;
  }

  /** An expression, and then the token that closes it. */
  function upTo(close: string): Term {
    const term = nested(conditional);
    return take(close) ? term : unexpected(token);
  }

  function list(close: string): Term[] {
    const items: Term[] = [];
    while (!take(close)) {
      items.push(nested(conditional));
      if (token.text !== close && !take(',')) unexpected(token);
    }
    return items;
  }

  function conditional(): Term {
    const test = binary(0, new Set());
    return take('?') ? terms.choice(test, upTo(':'), nested(conditional)) : test;
  }

  /** `symbols` collects the operators at this level of brackets. */
  function binary(minPrecedence: number, symbols: Set<string>): Term {
    let left = unary();
    for (;;) {
      const operator = binaryOperator(token.text);
      if (!operator || operator.precedence < minPrecedence) return left;
      symbols.add(token.text);
      // JavaScript refuses to mix ?? with || or && unless there are brackets.
      if (symbols.has('??') && (symbols.has('||') || symbols.has('&&'))) unexpected(token);
      next();
      left = operator.join(left, binary(operator.precedence + 1, symbols));
    }
  }

  function unary(): Term {
    return /^[!+-]$/.test(token.text) ? prefixed(next(), nested(unary)) : path(primary());
  }

  function primary(): Term {
    if (token.kind === 'number') return terms.constant(exactNumber(next()));
    if (token.kind === 'quoted') {
      const text = unquote(token);
      next();
      return terms.constant(text);
    }
    if (take('[')) return terms.list(list(']'));
    if (take('(')) return upTo(')');
    const name = takeName();
    if (take('(')) {
      checkKnown('function', name, Object.keys(FUNCTIONS));
      return terms.call(FUNCTIONS[name], terms.list(list(')')));
    }
    return Object.hasOwn(KEYWORDS, name) ? terms.constant(KEYWORDS[name]) : terms.variable(name);
  }

  /** What follows `.` or `?.`, or starts with `[`. */
  function step(owner: Term, canIndex: boolean, follow: (step: terms.Step) => Term): Term {
    if (canIndex && take('[')) return follow(terms.index(upTo(']')));
    const name = takeName();
    if (!take('(')) return quickMember(owner, name, follow(terms.member(name)));
    checkKnown('method', name, METHODS);
    const values = list(')');
    return quickCall(owner, name, values, follow(terms.method(name, terms.list(values))));
  }

  function path(start: Term): Term {
    let term = start;
    let canSkip = false;
    for (;;) {
      const isOptional = take('?.');
      const canIndex = isOptional || token.text === '[';
      if (!canIndex && !take('.')) return canSkip ? terms.endOfOptionalPath(term) : term;
      canSkip ||= isOptional;
      term = step(term, canIndex, (next) =>
        canSkip ? terms.followIfThere(term, next, isOptional) : terms.follow(term, next),
      );
    }
  }

  const whole = conditional();
  return token.text ? unexpected(token) : terms.toTest(whole, environment);
}

function checkKnown(kind: string, name: string, known: readonly string[]): void {
  if (!known.includes(name))
    fail(BAD_EXPRESSION, VERBOSE && `unknown ${kind} ${quote(name)}`, name, known);
}
