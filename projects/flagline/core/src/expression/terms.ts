import { FlagContext } from '../context/flag-context';
import { Test } from '../deciding/flag';
import { attribute, callMethod, Term } from './operations';

// Each term is made by a function of its own, so that its closure does not keep the parser alive.

/** Follows a path one step on from `owner`. */
export type Step = (owner: unknown, context: FlagContext) => unknown;

/** Passed along a path once a `?.` in it has met nothing. */
const SKIPPED = {};

// `user` is in most expressions, and a plain read is several times faster than a computed one.
const user: Term = (context) => (typeof context.user === 'function' ? undefined : context.user);

export const constant =
  (value: unknown): Term =>
  () =>
    value;

export const array =
  (items: readonly Term[]): Term =>
  (context) =>
    items.map((item) => item(context));

export const choice =
  (test: Term, yes: Term, no: Term): Term =>
  (context) =>
    test(context) ? yes(context) : no(context);

export const call =
  (callee: (...values: unknown[]) => unknown, values: Term): Term =>
  (context) =>
    callee(...values(context));

export const member =
  (name: string): Step =>
  (owner) =>
    attribute(owner, name);

export const index =
  (key: Term): Step =>
  (owner, context) =>
    attribute(owner, key(context));

export const method =
  (name: string, values: Term): Step =>
  (owner, context) =>
    callMethod(owner, name, values(context));

export const follow =
  (owner: Term, step: Step): Term =>
  (context) =>
    step(owner(context), context);

export function signed(sign: string, operand: Term): Term {
  if (sign === '!') return (context) => !operand(context);
  return sign === '-' ? (context) => -operand(context) : (context) => +operand(context);
}

export function variable(name: string, environment: string): Term {
  if (name === 'user') return user;
  if (name === 'context') return (context) => ({ env: environment, ...context });
  return name === 'env'
    ? (context) => attribute(context, name) ?? environment
    : (context) => attribute(context, name);
}

/** A step of a path at or after its first `?.`. */
export function followIfThere(before: Term, step: Step, isOptional: boolean): Term {
  return (context) => {
    const owner = before(context);
    return owner === SKIPPED || (isOptional && owner == null) ? SKIPPED : step(owner, context);
  };
}

export function endOfOptionalPath(path: Term): Term {
  return (context) => {
    const value = path(context);
    return value === SKIPPED ? undefined : value;
  };
}

/** Where JavaScript would throw, the test fails. */
export function toTest(term: Term): Test {
  return (context) => {
    try {
      return !!term(context);
    } catch {
      return false;
    }
  };
}
