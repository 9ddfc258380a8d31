import { add, calculate, divide, isAlike, isSame, order } from './numbers';
import { Term } from './scope';

type Join = (left: Term, right: Term) => Term;

interface BinaryOperator {
  /** The higher binds the tighter. */
  readonly precedence: number;
  readonly join: Join;
}

/** The operators of each precedence, loosest first. */
const BINARY_LEVELS: readonly Readonly<Record<string, Join>>[] = [
  {
    '??': (left, right) => (scope) => left(scope) ?? right(scope),
    '||': (left, right) => (scope) => left(scope) || right(scope),
  },
  { '&&': (left, right) => (scope) => left(scope) && right(scope) },
  {
    '===': (left, right) => (scope) => isSame(left(scope), right(scope)),
    '!==': (left, right) => (scope) => !isSame(left(scope), right(scope)),
    '==': (left, right) => (scope) => isAlike(left(scope), right(scope)),
    '!=': (left, right) => (scope) => !isAlike(left(scope), right(scope)),
  },
  {
    '<': (left, right) => (scope) => order(left(scope), right(scope)) < 0,
    '<=': (left, right) => (scope) => order(left(scope), right(scope)) <= 0,
    '>': (left, right) => (scope) => order(left(scope), right(scope)) > 0,
    '>=': (left, right) => (scope) => order(left(scope), right(scope)) >= 0,
  },
  {
    '+': (left, right) => (scope) => add(left(scope), right(scope)),
    '-': (left, right) => (scope) => calculate(left(scope), right(scope), (a, b) => a - b),
  },
  {
    '*': (left, right) => (scope) => calculate(left(scope), right(scope), (a, b) => a * b),
    '/': (left, right) => (scope) => divide(left(scope), right(scope)),
    '%': (left, right) => (scope) => calculate(left(scope), right(scope), (a, b) => a % b),
  },
];

export function binaryOperator(symbol: string): BinaryOperator | undefined {
  const precedence = BINARY_LEVELS.findIndex((level) => Object.hasOwn(level, symbol));
  return precedence < 0 ? undefined : { precedence, join: BINARY_LEVELS[precedence][symbol] };
}

export function prefixed(symbol: string, operand: Term): Term {
  if (symbol === '!') return (scope) => !operand(scope);
  const sign = symbol === '-' ? -1 : 1;
  return (scope) => calculate(sign, operand(scope), (a, b) => a * b);
}
