import { FlagContext } from '../deciding/evaluation';
import { Test } from '../deciding/flag';
import { BAD_EXPRESSION, TOO_LARGE } from '../problems/codes';
import { fail, quote } from '../problems/flag-error';
import { checkDepth } from '../reading/limits';
import { attribute, BINARY, callMethod, FUNCTIONS, METHODS, Term } from './operations';
import { Tokens } from './tokens';

const KEYWORDS: Readonly<Record<string, unknown>> = {
  true: true,
  false: false,
  null: null,
  undefined,
};

/** Passed along a path once a `?.` in it has met nothing. */
const SKIPPED = {};

/** Compiles a subset of JavaScript to closures. Where JavaScript would throw, the test fails. */
export function compileExpression(source: string, environment: string): Test {
  if (source.length > 10_000)
    fail(TOO_LARGE, 'the expression is over the limit of 10,000 characters');
  const term = parse(new Tokens(source), environment);
  return (context) => {
    try {
      return !!term(context);
    } catch {
      return false;
    }
  };
}

function parse(tokens: Tokens, environment: string): Term {
  let depth = -1;

  function nested(parseInner: () => Term): Term {
    checkDepth(++depth);
    const term = parseInner();
    depth--;
    return term;
  }

  const expression = (): Term => nested(conditional);

  function conditional(): Term {
    const test = binary(0, []);
    if (!tokens.take('?')) return test;
    const yes = expression();
    tokens.expect(':');
    const no = expression();
    return (context) => (test(context) ? yes(context) : no(context));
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
    const sign = tokens.current;
    if (sign !== '!' && sign !== '-' && sign !== '+') return path(primary());
    tokens.next();
    const operand = nested(unary);
    if (sign === '!') return (context) => !operand(context);
    return sign === '-' ? (context) => -operand(context) : (context) => +operand(context);
  }

  /** Items up to `close`, as one term that gives an array. */
  function list(close: string): Term {
    const items: Term[] = [];
    while (!tokens.take(close)) {
      items.push(expression());
      if (tokens.current !== close) tokens.expect(',');
    }
    return (context) => items.map((item) => item(context));
  }

  function name(): string {
    return tokens.isName ? tokens.next() : tokens.refuse();
  }

  function primary(): Term {
    const { literal } = tokens;
    if (literal !== undefined) {
      tokens.next();
      return () => literal;
    }
    if (tokens.take('[')) return list(']');
    if (tokens.take('(')) {
      const inner = expression();
      tokens.expect(')');
      return inner;
    }
    const word = name();
    if (tokens.take('(')) {
      const call = FUNCTIONS[known('function', word, Object.keys(FUNCTIONS))];
      const values = list(')');
      return (context) => call(...values(context));
    }
    if (Object.hasOwn(KEYWORDS, word)) return () => KEYWORDS[word];
    if (word === 'context') return (context) => ({ env: environment, ...context });
    if (word === 'env') return (context) => attribute(context, word) ?? environment;
    return (context) => attribute(context, word);
  }

  /** What follows `.`, `?.` or `[`. */
  function step(): (owner: unknown, context: FlagContext) => unknown {
    if (tokens.take('[')) {
      const key = expression();
      tokens.expect(']');
      return (owner, context) => attribute(owner, key(context));
    }
    const member = name();
    if (!tokens.take('(')) return (owner) => attribute(owner, member);
    known('method', member, METHODS);
    const values = list(')');
    return (owner, context) => callMethod(owner, member, values(context));
  }

  function path(start: Term): Term {
    let term = start;
    let canSkip = false;
    for (;;) {
      const isOptional = tokens.take('?.');
      if (!isOptional && tokens.current !== '[') {
        if (!tokens.take('.')) break;
        if (!tokens.isName) tokens.refuse();
      }
      const [before, follow] = [term, step()];
      canSkip ||= isOptional;
 term = canSkip
        ? (context) => {
            const owner = before(context);
            return owner === SKIPPED || (isOptional && owner == null)
              ? SKIPPED
              : follow(owner, context);
          }
        : (context) => follow(before(context), context);
    }
    if (!canSkip) return term;
    return (context) => {
      const value = term(context);
      return value === SKIPPED ? undefined : value;
    };
  }

  const whole = expression();
  return tokens.current ? tokens.refuse() : whole;
}

function known(kind: string, word: string, names: readonly string[]): string {
  return names.includes(word)
    ? word
    : fail(BAD_EXPRESSION, `unknown ${kind} ${quote(word)}`, word, names);
}
