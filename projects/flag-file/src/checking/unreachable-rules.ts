import { asDate } from 'ngx-flagline/internal/core';
import { WrittenRule } from '../definitions/written';
import { RuleRemark } from './remark';

const USE_A_SPLIT = 'For an A/B test, give the flag "variants" and use one rule with a "split".';

interface Earlier {
  readonly rule: WrittenRule;
  readonly index: number;
}

/** Rules that can match nobody, or fewer than they say because of an earlier one. */
export function* unreachableRules(
  written: readonly WrittenRule[],
  flagSalt: string,
  now: number,
): Iterable<RuleRemark> {
  const rules = written.map((rule) => ({ salt: flagSalt, ...rule }));
  // Rollouts that rise to 100 are thresholds, whose author knows that they overlap.
  const lastFullRollout = rules.map(({ rollout }) => rollout).lastIndexOf(100);
  const earlier = new EarlierRules();
  for (const [index, rule] of rules.entries()) {
    const why = whyNobodyMatches(rule, now) ?? earlier.whyCovered(rule);
    if (why) {
      yield { index, cause: `rules[${index}] can never be reached: ${why}` };
      continue;
    }
    const rival = index > lastFullRollout && earlier.rivalOf(rule);
    if (rival) {
      const left = +(percentOf(rule) - percentOf(rival.rule)).toFixed(6);
      const cause = `rules[${index}] reaches ${left}% and not ${percentOf(rule)}%, since rules[${rival.index}] takes the first ${percentOf(rival.rule)}% of the same buckets. ${USE_A_SPLIT}`;
      yield { index, cause };
    }
    earlier.add(rule, index);
  }
}

function whyNobodyMatches(rule: WrittenRule, now: number): string | undefined {
  const { from, until, when } = rule;
  const empty = (['users', 'groups'] as const).find((name) => rule[name]?.length === 0);
  if (empty && conditionsOf(rule).length > 1)
    return `its list is empty, and all of a rule's conditions must hold. Remove "${empty}", or fill it in.`;
  if (empty) return toMend('its list is empty');
  if (when?.trim() === 'false') return toMend('its expression is false');
  if (until === undefined) return undefined;
  if (from !== undefined && asDate(from) >= asDate(until))
    return toMend('"from" is not before "until"');
  return asDate(until) <= now ? toMend('its "until" has passed') : undefined;
}

function toMend(cause: string): string {
  return `${cause}. Remove it, or correct it.`;
}

class EarlierRules {
  /** The widest rollout so far for each set of conditions. */
  private readonly widest = new Map<string, Earlier>();
  /** Users whom an earlier rule takes with no other condition. */
  private readonly takenUsers = new Set<string>();

  add(rule: WrittenRule, index: number): void {
    // A split passes over anyone with no id, so later rules still matter.
    if (rule.split && !Object.values(rule.split).includes(100)) return;
    const conditions = conditionsOf(rule);
    const id = conditions.join('\n');
    const widest = this.widest.get(id);
    if (!widest || percentOf(rule) > percentOf(widest.rule)) this.widest.set(id, { rule, index });
    if (conditions.length === 1) rule.users?.forEach((user) => this.takenUsers.add(`${user}`));
  }

  whyCovered(rule: WrittenRule): string | undefined {
    const cover = this.overlapping(rule).find((each) => percentOf(each.rule) >= percentOf(rule));
    if (cover && areRivals(cover.rule, rule))
      return `rules[${cover.index}] takes everyone that it would, since both rollouts pick the same users. Nobody gets what it serves. ${USE_A_SPLIT}`;
    if (cover) return toMend(`rules[${cover.index}] takes everyone that it would`);
    return rule.users?.every((user) => this.takenUsers.has(`${user}`))
      ? toMend('earlier rules take all of its users')
      : undefined;
  }

  /** The rollout that takes the most from this one, if it serves something else. */
  rivalOf(rule: WrittenRule): Earlier | undefined {
    const [widest] = this.overlapping(rule).sort((a, b) => percentOf(b.rule) - percentOf(a.rule));
    return widest && areRivals(widest.rule, rule) ? widest : undefined;
  }

  /** The earlier rules that have only some of the same conditions. */
  private overlapping(rule: WrittenRule): Earlier[] {
    if (!this.widest.size) return [];
    const subsets = conditionsOf(rule).reduce<string[][]>(
      (all, condition) => all.flatMap((subset) => [subset, [...subset, condition]]),
      [[]],
    );
    return subsets.flatMap((subset) => this.widest.get(subset.join('\n')) ?? []);
  }
}

/** Two partial rollouts that serve different things. */
function areRivals(first: WrittenRule, second: WrittenRule): boolean {
  const isPartial = (rule: WrittenRule): boolean => percentOf(rule) > 0 && percentOf(rule) < 100;
  const served = ({ value = true, variant, split }: WrittenRule): string =>
    JSON.stringify([value, variant, split]);
  return isPartial(first) && isPartial(second) && served(first) !== served(second);
}

/** One text for each condition. A partial rollout counts by the buckets that it uses. */
export function conditionsOf(rule: WrittenRule): string[] {
  const { rollout, by, salt } = rule;
  const written = ['users', 'groups', 'segment', 'when', 'from', 'until']
    .filter((name) => rule[name] !== undefined && rule[name] !== 'true')
    .map((name) => JSON.stringify([name, rule[name]]));
  if (rollout === undefined || rollout === 100) return written;
  return [...written, JSON.stringify(['rollout', by, salt, Array.isArray(rollout) && rollout])];
}

function percentOf({ rollout }: WrittenRule): number {
  return typeof rollout === 'number' ? rollout : 100;
}
