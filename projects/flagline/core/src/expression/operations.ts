import { FlagContext } from '../context/flag-context';
import { semver } from './semver';

// Operands are `any` because each operator must coerce exactly as JavaScript's does.
/* eslint-disable @typescript-eslint/no-explicit-any, eqeqeq */

/** A compiled part of an expression. */
export type Term = (context: FlagContext) => any;

/** Thrown where JavaScript would throw. It is no Error, because a stack trace is slow to make. */
const WOULD_THROW = {};

/** Each binary operator's precedence, and how it joins two terms. */
export const BINARY: Readonly<
  Record<string, readonly [number, (a: Term, b: Term) => Term] | undefined>
> = {
  '??': [1, (a, b) => (c) => a(c) ?? b(c)],
  '||': [1, (a, b) => (c) => a(c) || b(c)],
  '&&': [2, (a, b) => (c) => a(c) && b(c)],
  '===': [3, (a, b) => (c) => a(c) === b(c)],
  '!==': [3, (a, b) => (c) => a(c) !== b(c)],
  '==': [3, (a, b) => (c) => a(c) == b(c)],
  '!=': [3, (a, b) => (c) => a(c) != b(c)],
  '<': [4, (a, b) => (c) => a(c) < b(c)],
  '<=': [4, (a, b) => (c) => a(c) <= b(c)],
  '>': [4, (a, b) => (c) => a(c) > b(c)],
  '>=': [4, (a, b) => (c) => a(c) >= b(c)],
  '+': [5, (a, b) => (c) => a(c) + b(c)],
  '-': [5, (a, b) => (c) => a(c) - b(c)],
  '*': [6, (a, b) => (c) => a(c) * b(c)],
  '/': [6, (a, b) => (c) => a(c) / b(c)],
  '%': [6, (a, b) => (c) => a(c) % b(c)],
};

export const METHODS = ['includes', 'startsWith', 'endsWith', 'toLowerCase', 'toUpperCase', 'trim'];

export const FUNCTIONS: Readonly<Record<string, (...values: unknown[]) => unknown>> = {
  getBucket,
  semver,
};

/** An own data property: never a prototype's, and never a function. */
export function attribute(owner: any, name: any): unknown {
  if (owner == null) throw WOULD_THROW;
  if (!Object.hasOwn(owner, name)) return undefined;
  const value = owner[name];
  return typeof value === 'function' ? undefined : value;
}

/** Calls one of `METHODS`, taken from the built-in prototype and never from the data. */
export function callMethod(owner: unknown, name: string, values: unknown[]): unknown {
  const method =
    typeof owner === 'string'
      ? (String.prototype as any)[name]
      : Array.isArray(owner) && (Array.prototype as any)[name];
  if (!method) throw WOULD_THROW;
  return method.apply(owner, values);
}

/** From 0 to 99. It is a weak hash, kept so that files written for it keep their results. */
function getBucket(id: unknown): number {
  if (id == null) throw WOULD_THROW;
  const text = `${id}`;
  let hash = 0;
  for (let index = 0; index < text.length; index++)
    hash = ((hash << 5) - hash + text.charCodeAt(index)) | 0;
  return Math.abs(hash % 100);
}
