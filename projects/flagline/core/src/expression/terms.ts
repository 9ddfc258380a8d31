import { Test } from '../deciding/flag';
import { attribute, callMethod, Term } from './operations';

// Each term is made by a function of its own, so that its closure does not keep the parser alive.

/** One step of a path: an attribute, or with `values` a call of a method. */
export type Step = readonly [isOptional: boolean, name: Term, values?: Term];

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

export function path(start: Term, steps: readonly Step[]): Term {
  return (context) => {
    let owner = start(context);
    for (const [isOptional, name, values] of steps) {
      if (isOptional && owner == null) return undefined;
      owner = values
        ? callMethod(owner, name(context), values(context))
        : attribute(owner, name(context));
    }
    return owner;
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
