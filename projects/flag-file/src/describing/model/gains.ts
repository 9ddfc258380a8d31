import { Evaluation } from 'ngx-flagline/internal/core';
import { audienceFingerprint, isWithin } from './audience';
import { sharesFingerprint } from './fingerprint';
import { PlannedRule } from './plan';

/** Which differences between results count. */
export interface Measure {
  /** Equal for two results that count as the same. */
  readonly nameOf: (served: Evaluation) => string;
  /** Whether to get this is no gain, whatever one had. */
  readonly isNoGain: (served: Evaluation) => boolean;
}

/** How far a rule is looked for among the old ones. Past that a gain is assumed, to stay linear. */
const COMPARISONS_PER_RULE = 32;

/** False only if whoever gets something from the live rules `after` is sure to have had it `before`. */
export function rulesMayGain(
  before: readonly PlannedRule[],
  after: readonly PlannedRule[],
  { nameOf, isNoGain }: Measure,
): boolean {
  // The old rules that might match someone whom no new rule has taken yet, in their order.
  const open = new Map<string, { rule: PlannedRule; serves: string }>();
  for (const rule of before) {
    const id = audienceFingerprint(rule.audience);
    if (!open.has(id)) open.set(id, { rule, serves: sharesFingerprint(rule, nameOf) });
  }
  let comparisonsLeft = COMPARISONS_PER_RULE * (before.length + after.length);

  function wasServedBefore(rule: PlannedRule): boolean {
    const serves = sharesFingerprint(rule, nameOf);
    for (const old of open.values()) {
      if (old.serves !== serves || comparisonsLeft-- <= 0) return false;
      if (isWithin(rule.audience, old.rule.audience)) return true;
    }
    return false;
  }

  function closeRulesWithin({ audience }: PlannedRule): void {
    open.delete(audienceFingerprint(audience));
    let compared = 0;
    for (const [id, old] of open) {
      if (compared++ === COMPARISONS_PER_RULE) return;
      if (isWithin(old.rule.audience, audience)) open.delete(id);
    }
  }

  const seen = new Set<string>();
  for (const rule of after) {
    const id = audienceFingerprint(rule.audience);
    if (seen.has(id)) continue;
    seen.add(id);
    if (!rule.shares.every(({ served }) => isNoGain(served)) && !wasServedBefore(rule)) return true;
    closeRulesWithin(rule);
  }
  return false;
}
