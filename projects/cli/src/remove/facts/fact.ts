import type ts from 'typescript';
import { Values } from '../../scan/values/value';

type Holder = 'signal' | 'observable' | 'promise' | 'function';

/** What the outcome settles. A function has no side effects, and no parameters that matter. */
export type Known =
  | { readonly kind: 'value'; readonly value: unknown }
  | { readonly kind: Holder; readonly of: Known };

/** The same, or a value of which only a part is settled. */
export type Fact =
  | { readonly kind: 'value'; readonly value: unknown }
  | { readonly kind: Holder; readonly of: Fact }
  | { readonly kind: 'truthiness'; readonly isTruthy: boolean }
  /** What `explain` and `evaluate` give. */
  | { readonly kind: 'evaluation' };

export interface Facts {
  /** Only if it derives from the flag, and dropping it loses no side effect. */
  expression(node: ts.Expression): Known | undefined;
  /** How such an expression counts in a condition. That may be settled where its value is not. */
  truth(node: ts.Expression): boolean | undefined;
  /** A variable or field that is never written again, a getter, a function or a parameter. */
  declaration(node: ts.Node): Known | undefined;
  /** A call of one of the service's methods. */
  read(method: string, argumentValues: readonly Values[]): Known | undefined;
}

/** How the parts of the analysis call each other back. */
export interface Inference {
  readonly facts: Facts;
  expression(node: ts.Expression): Fact | undefined;
  declaration(node: ts.Node): Fact | undefined;
}

export function valueFact(value: unknown): Known {
  return { kind: 'value', value };
}

export function truthOf(fact: Fact | undefined): boolean | undefined {
  if (fact?.kind === 'value') return !!fact.value;
  return fact?.kind === 'truthiness' ? fact.isTruthy : undefined;
}

export function isWhollyKnown(fact: Fact | undefined): fact is Known {
  return !!fact && (fact.kind === 'value' || ('of' in fact && isWhollyKnown(fact.of)));
}
