import { Values } from '../../scan/values/value';
import { Outcome } from '../outcome';

const MAX_DEPTH = 8;

/** What a condition gives, if the outcome alone settles it. Its other keys may be anything. */
export function verdictOf(condition: Values, outcome: Outcome, depth = 0): boolean | undefined {
  const verdicts = condition.map(({ text, items, member }) => {
    if (text !== undefined) {
      const key = text.replace(/^!+/, '');
      const isNegated = (text.length - key.length) % 2 === 1;
      return key === outcome.key ? outcome.enabled !== isNegated : undefined;
    }
    const any = member?.('any');
    const parts = items?.() ?? (any?.length === 1 ? any[0].items?.() : undefined);
    if (!parts?.length || depth > MAX_DEPTH) return undefined;
    const each = parts.map((part) => verdictOf(part, outcome, depth + 1));
    // One part that is off settles a list, and one that is on settles `any`.
    const settling = !items;
    if (each.includes(settling)) return settling;
    return each.includes(undefined) ? undefined : !settling;
  });
  return verdicts.every((verdict) => verdict === verdicts[0]) ? verdicts[0] : undefined;
}
