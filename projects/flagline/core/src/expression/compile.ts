import { Test } from '../deciding/flag';
import { BAD_EXPRESSION, TOO_LARGE } from '../problems/codes';
import { fail, quote } from '../problems/flag-error';
import { checkDepth } from '../reading/limits';
import { BINARY, FUNCTIONS, METHODS, Term } from './operations';
import * as terms from './terms';
import { Tokens } from './tokens';

const KEYWORDS: Readonly<Record<string, unknown>> = {
  true: true,
  false: false,
  null: null,
  undefined,
};

/** Compiles a subset of JavaScript to closures. */
export function compileExpression(source: string, environment: string): Test {
  if (source.length > 10_000)
    fail(TOO_LARGE, 'the expression is over the limit of 10,000 characters');
  const tokens = new Tokens(source);
  let depth = -1;

  function nested(parse: () => Term): Term {
    checkDepth(++depth);
    const term = parse();
    depth--;
    return term;
  }

  /** An expression, and then the token that closes it. */
  function upTo(close: string): Term {
    const term = nested(conditional);
    tokens.expect(close);
    return term;
  }

  function conditional(): Term {
    const test = binary(0, []);
    return tokens.take('?') ? terms.choice(test, upTo(':'), nested(conditional)) : test;
  }

  /** `logical` collects the `??`, `||` and `&&` at this level of brackets. */
  function binary(above: number, logical: string[]): Term {
    let left = unary();
    for (
      let operator;
      (operator = !tokens.isName && BINARY[tokens.current]) && operator[0] > above;
    ) {
      if (operator[0] < 3) {
        // JavaScript refuses to mix ?? with || or && unless there are brackets.
        logical.push(tokens.current);
        if ((logical[0] === '??') !== (tokens.current === '??')) tokens.refuse();
      }
      tokens.next();
      left = operator[1](left, binary(operator[0], logical));
    }
    return left;
  }

  function unary(): Term {
    return /^[!+-]$/.test(tokens.current)
      ? terms.signed(tokens.next(), nested(unary))
      : path(primary());
  }

  /** Items up to `close`, as one term that gives an array. */
  function list(close: string): Term {
    const items: Term[] = [];
    while (!tokens.take(close)) {
      items.push(nested(conditional));
      if (tokens.current !== close) tokens.expect(',');
    }
    return terms.array(items);
  }

  function name(): string {
    return tokens.isName ? tokens.next() : tokens.refuse();
  }

  function primary(): Term {
    const { literal } = tokens;
    if (literal !== undefined) {
      tokens.next();
      return terms.constant(literal);
    }
    if (tokens.take('[')) return list(']');
    if (tokens.take('(')) return upTo(')');
    const word = name();
    if (tokens.take('('))
      return terms.call(FUNCTIONS[known('function', word, Object.keys(FUNCTIONS))], list(')'));
    return Object.hasOwn(KEYWORDS, word)
      ? terms.constant(KEYWORDS[word])
      : terms.variable(word, environment);
  }

  /** What follows `.` or `?.`, or starts with `[`. */
  function step(canIndex: boolean): terms.Step {
    if (canIndex && tokens.take('[')) return terms.index(upTo(']'));
    const word = name();
    return tokens.take('(')
      ? terms.method(known('method', word, METHODS), list(')'))
      : terms.member(word);
  }

  function path(term: Term): Term {
    let canSkip = false;
    for (;;) {
      const isOptional = tokens.take('?.');
      const canIndex = isOptional || tokens.current === '[';
      if (!canIndex && !tokens.take('.')) return canSkip ? terms.endOfOptionalPath(term) : term;
      canSkip ||= isOptional;
      term = canSkip
        ? terms.followIfThere(term, step(canIndex), isOptional)
        : terms.follow(term, step(canIndex));
    }
  }

  const whole = nested(conditional);
  return tokens.current ? tokens.refuse() : terms.toTest(whole);
}

function known(kind: string, word: string, names: readonly string[]): string {
  return names.includes(word)
    ? word
    : fail(BAD_EXPRESSION, `unknown ${kind} ${quote(word)}`, word, names);
}
