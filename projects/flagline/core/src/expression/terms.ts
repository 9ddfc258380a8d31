import { FlagContext } from '../context/flag-context';
import { userGroups, userOrVisitorId } from '../context/ids';
import { Test } from '../deciding/flag';
import { callListMethod, textMethod } from './calls';
import { attribute, contextView, Scope, Term, WOULD_THROW } from './scope';

// Each term is made by a function of its own, so that its closure does not keep the parser alive.

/** Follows a path one step on from `owner`. */
export type Step = (owner: unknown, scope: Scope) => unknown;

/** The items of a list, or the arguments of a call. */
export type ListTerm = (scope: Scope) => unknown[];

/** Passed along a path once a `?.` in it has met nothing. */
const SKIPPED = {};

/** A term whose value is known once it is compiled. */
type Constant<Value> = (() => Value) & { readonly value: Value };

export function constant<Value>(value: Value): Constant<Value> {
  return Object.assign(() => value, { value });
}

export function isConstant(term: Term): term is Constant<unknown> {
  return 'value' in term;
}

export const user: Term = (scope) => attribute(contextView(scope), 'user', scope);

export function variable(name: string): Term {
  if (name === 'user') return user;
  if (name === 'context') return contextView;
  return (scope) => attribute(contextView(scope), name, scope);
}

export function list(items: readonly Term[]): ListTerm {
  if (items.every(isConstant)) return constant(items.map(({ value }) => value));
  return (scope) => items.map((item) => item(scope));
}

export function choice(test: Term, yes: Term, no: Term): Term {
  return (scope) => (test(scope) ? yes(scope) : no(scope));
}

export function call(callee: (...values: unknown[]) => unknown, values: ListTerm): Term {
  return (scope) => callee(...values(scope));
}

export function member(name: string): Step {
  return (owner, scope) => attribute(owner, name, scope);
}

export function index(key: Term): Step {
  return (owner, scope) => attribute(owner, `${key(scope)}`, scope);
}

export function method(name: string, values: ListTerm): Step {
  const ofText = textMethod(name);
  return (owner, scope) =>
    typeof owner === 'string'
      ? ofText.apply(owner, values(scope))
      : callListMethod(owner, name, values(scope));
}

export function follow(owner: Term, step: Step): Term {
  return (scope) => step(owner(scope), scope);
}

/** A step of a path at or after its first `?.`. */
export function followIfThere(before: Term, step: Step, isOptional: boolean): Term {
  return (scope) => {
    const owner = before(scope);
    return owner === SKIPPED || (isOptional && owner == null) ? SKIPPED : step(owner, scope);
  };
}

export function endOfOptionalPath(path: Term): Term {
  return (scope) => {
    const value = path(scope);
    return value === SKIPPED ? undefined : value;
  };
}

/** Where JavaScript would throw, the test fails. */
export function toTest(term: Term, environment: string): Test {
  return (context) => {
    try {
      return !!term({ context, environment, view: undefined, lastRead: undefined });
    } catch (thrown) {
      if (thrown !== WOULD_THROW) throwIfUnknownWhoAsks(context);
      return false;
    }
  };
}

/** A rule that excludes someone must not merely fail to match when their getters throw. */
function throwIfUnknownWhoAsks(context: FlagContext): void {
  userOrVisitorId(context);
  userGroups(context);
}
