import { Test } from '../deciding/flag';
import { BAD_EXPRESSION, TOO_LARGE } from '../problems/codes';
import { fail, quote } from '../problems/flag-error';
import { VERBOSE } from '../problems/verbose';
import { checkDepth } from '../reading/limits';
import { BINARY, FUNCTIONS, METHODS, Term } from './operations';
import * as terms from './terms';
import { tokenAt, unexpected, unquote } from './tokens';

const KEYWORDS: Readonly<Record<string, unknown>> = {
  true: true,
  false: false,
  null: null,
  undefined,
};

/** Compiles a subset of JavaScript to closures. */
export function compileExpression(source: string, environment: string): Test {
  if (source.length > 10_000)
    fail(TOO_LARGE, VERBOSE && 'the expression is over the limit of 10,000 characters');
  let depth = -1;
  let end = 0;
  let token = '';
  let name: string | undefined;
  /** The token's value, if it is a number or text. */
  let literal: number | string | undefined;

  function refuse(): never {
    return unexpected(token, end);
  }

  /** Moves on, and gives the token that it leaves. */
  function next(): string {
    const passed = token;
    const [withSpace, text, number, word, quoted] = tokenAt(source, end);
    end += withSpace.length;
    token = text;
    name = word;
    literal = number ? +number : quoted && unquote(quoted, refuse);
    return passed;
  }

  function take(wanted: string): boolean {
    return token === wanted && !!next();
  }

  function takeName(): string {
    return name ? next() : refuse();
  }

  function nested(parse: () => Term): Term {
    checkDepth(++depth);
    const term = parse();
    depth--;
    return term;
  }

  /** An expression, and then the token that closes it. */
  function upTo(close: string): Term {
    const term = nested(conditional);
    return take(close) ? term : refuse();
  }

  /** Items up to `close`, as one term that gives an array. */
  function list(close: string): Term {
    const items: Term[] = [];
    while (!take(close)) {
      items.push(nested(conditional));
      if (token !== close && !take(',')) refuse();
    }
    return terms.array(items);
  }

  function conditional(): Term {
    const test = binary(0, []);
    return take('?') ? terms.choice(test, upTo(':'), nested(conditional)) : test;
  }

  /** `logical` collects the `??`, `||` and `&&` at this level of brackets. */
  function binary(above: number, logical: string[]): Term {
    let left = unary();
    for (let operator; (operator = !name && BINARY[token]) && operator[0] > above;) {
      if (operator[0] < 3) {
        // JavaScript refuses to mix ?? with || or && unless there are brackets.
        logical.push(token);
        if ((logical[0] === '??') !== (token === '??')) refuse();
      }
      next();
      left = operator[1](left, binary(operator[0], logical));
    }
    return left;
  }

  function unary(): Term {
    return /^[!+-]$/.test(token) ? terms.signed(next(), nested(unary)) : path(primary());
  }

  function primary(): Term {
    if (literal !== undefined) {
      const term = terms.constant(literal);
      next();
      return term;
    }
    if (take('[')) return list(']');
    if (take('(')) return upTo(')');
    const word = takeName();
    if (take('(')) return terms.call(FUNCTIONS[known(word, Object.keys(FUNCTIONS))], list(')'));
    return Object.hasOwn(KEYWORDS, word)
      ? terms.constant(KEYWORDS[word])
      : terms.variable(word, environment);
  }

  /** What follows `.` or `?.`, or starts with `[`. */
  function step(canIndex: boolean): terms.Step {
    if (canIndex && take('[')) return terms.index(upTo(']'));
    const word = takeName();
    return take('(') ? terms.method(known(word, METHODS), list(')')) : terms.member(word);
  }

  function path(term: Term): Term {
    let canSkip = false;
    for (;;) {
      const isOptional = take('?.');
      const canIndex = isOptional || token === '[';
      if (!canIndex && !take('.')) return canSkip ? terms.endOfOptionalPath(term) : term;
      canSkip ||= isOptional;
      term = canSkip
        ? terms.followIfThere(term, step(canIndex), isOptional)
        : terms.follow(term, step(canIndex));
    }
  }

  next();
  const whole = nested(conditional);
  return token ? refuse() : terms.toTest(whole);
}

function known(word: string, names: readonly string[]): string {
  return names.includes(word)
    ? word
    : fail(
        BAD_EXPRESSION,
        VERBOSE && `unknown ${names === METHODS ? 'method' : 'function'} ${quote(word)}`,
        word,
        names,
      );
}
