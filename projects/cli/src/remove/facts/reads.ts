import { Values } from '../../scan/values/value';
import { Outcome } from '../outcome';
import { verdictOf } from './conditions';
import { Fact, Known, valueFact } from './fact';

/**
 * What a method that takes a flag gives. `getValue` is settled only if the type of its fallback is
 * told, by any value of that type.
 */
export function readFact(
  outcome: Outcome,
  method: string,
  flag: Values,
  fallback?: { readonly like: unknown },
): Fact | undefined {
  const verdict = verdictOf(flag, outcome);
  if (verdict === undefined) return undefined;
  const of = valueFact(verdict);
  const isKey = flag.every(({ text }) => text === outcome.key);
  switch (method) {
    case 'isFeatureEnabled':
    case 'transform':
      return of;
    case 'isFeatureEnabledAsync':
    case 'getFlag':
      return { kind: 'observable', of };
    case 'flag':
      return { kind: 'signal', of };
    case 'isEnabled':
      return isKey ? of : undefined;
    case 'explain':
    case 'evaluate':
      return isKey ? { kind: 'evaluation' } : undefined;
    case 'getValue':
      return isKey && fallback && isServedOver(outcome, fallback.like)
        ? valueFact(outcome.served!.value)
        : undefined;
    default:
      return undefined;
  }
}

/** Whether `getValue` gives the flag's value and not this fallback. */
export function isServedOver({ served }: Outcome, fallback: unknown): boolean {
  const value = served?.value;
  const isSameType =
    typeof value === typeof fallback && Array.isArray(value) === Array.isArray(fallback);
  return value != null && (isSameType || fallback == null);
}

/** A field of what `explain` and `evaluate` give. */
export function evaluationField({ enabled, served }: Outcome, name: string): Known | undefined {
  if (name === 'enabled') return valueFact(enabled);
  return served && (name === 'value' || name === 'variant') ? valueFact(served[name]) : undefined;
}
