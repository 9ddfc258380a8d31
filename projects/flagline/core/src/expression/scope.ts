import { FlagContext } from '../context/flag-context';
import { partOf } from '../context/look-up';
import { isView, Normal, read, View, viewOfContext } from '../context/view';

/** What one run of an expression reads from. */
export interface Scope {
  readonly context: FlagContext;
  readonly environment: string;
  /** Made by `contextView`, as many expressions never need it. */
  view: View | undefined;
  /** The lists and objects read so far, kept so that each is `===` to itself. */
  lastRead: ObjectRead | undefined;
}

interface ObjectRead {
  readonly owner: View;
  readonly name: string;
  readonly value: Normal;
  readonly previous: ObjectRead | undefined;
}

/** A compiled part of an expression. */
export type Term = (scope: Scope) => unknown;

/** Thrown where JavaScript would throw. It is no Error, because a stack trace is slow to make. */
export const WOULD_THROW = {};

export function contextView(scope: Scope): View {
  scope.view ??= viewOfContext(scope.context);
  return scope.view;
}

/** `owner[name]` in the normal form, so never a function nor anything of the language's own. */
export function attribute(owner: unknown, name: string, scope: Scope): Normal {
  if (owner == null) throw WOULD_THROW;
  if (!isView(owner)) return partOf(owner, name);
  for (let earlier = scope.lastRead; earlier; earlier = earlier.previous) {
    if (earlier.owner === owner && earlier.name === name) return earlier.value;
  }
  const value = read(owner, name);
  if (value == null && owner === scope.view && name === 'env') return scope.environment;
  if (typeof value === 'object') scope.lastRead = { owner, name, value, previous: scope.lastRead };
  return value;
}
