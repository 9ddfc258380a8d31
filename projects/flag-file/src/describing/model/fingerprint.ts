import { Evaluation, isObject } from 'ngx-flagline/internal/core';
import { audienceFingerprint } from './audience';
import { Plan, PlannedRule } from './plan';

/** JSON in which the order of an object's members makes no difference. */
export function valueFingerprint(value: unknown): string {
  if (typeof value !== 'object') return `${JSON.stringify(value)}`;
  return JSON.stringify(value, (_, part: unknown) =>
    isObject(part)
      ? Object.fromEntries(Object.entries(part).sort(([a], [b]) => (a < b ? -1 : 1)))
      : part,
  );
}

export function servedFingerprint({ value, enabled, variant }: Evaluation): string {
  return `${enabled} ${JSON.stringify(variant)} ${valueFingerprint(value)}`;
}

/** Equal for two rules that give the same to anyone whom both match. */
export function sharesFingerprint(
  { shares, audience }: PlannedRule,
  nameOf: (served: Evaluation) => string = servedFingerprint,
): string {
  const names = shares.map(({ served }) => nameOf(served));
  return new Set(names).size === 1
    ? names[0]
    : JSON.stringify([audience.buckets, names, shares.map(({ percent }) => percent)]);
}

export function ruleFingerprint(rule: PlannedRule): string {
  return `${audienceFingerprint(rule.audience)} ${sharesFingerprint(rule)}`;
}

export function planFingerprint(plan: Plan): string {
  const { state, requires, rules, otherwise, disabled, isServerOnly } = plan;
  return [
    state,
    isServerOnly,
    JSON.stringify(requires.map(({ label }) => label).sort()),
    servedFingerprint(otherwise),
    (state !== 'on' || requires.length > 0) && servedFingerprint(disabled),
    ...rules.map(ruleFingerprint),
  ].join('\n');
}
