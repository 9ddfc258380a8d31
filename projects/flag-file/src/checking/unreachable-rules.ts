import { asDate, Fields, findName, Path } from 'ngx-flagline/internal/core';
import { Remark } from './remark';

/** A rule as written, which the reader has already found valid. */
interface WrittenRule extends Fields {
  readonly users?: readonly unknown[];
  readonly groups?: readonly unknown[];
  readonly split?: Fields;
}

/** Rules of the native flag at `path` that can match nobody, or nobody whom an earlier rule left. */
export function* unreachableRules(
  data: unknown,
  path: Path,
  environment: string,
  now: number,
): Iterable<Remark> {
  const definition = path.reduce((parent, step) => parent[step] as Fields, data as Fields);
  const blocks = (definition['environments'] ?? {}) as Record<string, Fields>;
  const name = findName(blocks, environment);
  const within =
    name !== undefined && 'rules' in blocks[name] ? ['environments', name, 'rules'] : ['rules'];
  const rules = (within.length > 1 ? blocks[name!] : definition)['rules'] as WrittenRule[];
  const earlier = new EarlierRules();
  for (const [index, rule] of rules.entries()) {
    const why = whyNobodyMatches(rule, now) ?? earlier.whyCovered(rule);
    if (why)
      yield {
        severity: 'warning',
        cause: `rules[${index}] can never be reached: ${why}. Remove it, or correct it.`,
        within: [...within, index],
      };
    else earlier.add(rule, index);
  }
}

function whyNobodyMatches(
  { users, groups, from, until, when }: WrittenRule,
  now: number,
): string | undefined {
  if (users?.length === 0 || groups?.length === 0) return 'its list is empty';
  if (typeof when === 'string' && when.trim() === 'false') return 'its expression is false';
  if (until === undefined) return undefined;
  if (from !== undefined && asDate(from) >= asDate(until)) return '"from" is not before "until"';
  return asDate(until) <= now ? 'its "until" has passed' : undefined;
}

class EarlierRules {
  /** The widest rollout so far for each set of conditions. */
  private readonly widest = new Map<string, { percent: number; index: number }>();
  /** Users whom an earlier rule takes with no other condition. */
  private readonly takenUsers = new Set<string>();

  add(rule: WrittenRule, index: number): void {
    // A split passes over anyone with no id, so later rules still matter.
    if (rule.split && !Object.values(rule.split).includes(100)) return;
    const conditions = conditionsOf(rule);
    const percent = percentOf(rule);
    const id = conditions.join('\n');
    if (percent > (this.widest.get(id)?.percent ?? -1)) this.widest.set(id, { percent, index });
    if (conditions.length === 1) rule.users?.forEach((user) => this.takenUsers.add(`${user}`));
  }

  whyCovered(rule: WrittenRule): string | undefined {
    // An earlier rule covers this one if it has only some of the same conditions.
    const subsets = conditionsOf(rule).reduce<string[][]>(
      (all, condition) => all.flatMap((subset) => [subset, [...subset, condition]]),
      [[]],
    );
    const cover = subsets
      .map((subset) => this.widest.get(subset.join('\n')))
      .find((found) => found && found.percent >= percentOf(rule));
    if (cover) return `rules[${cover.index}] takes everyone that it would`;
    return rule.users?.every((user) => this.takenUsers.has(`${user}`))
      ? 'earlier rules take all of its users'
      : undefined;
  }
}

/** One text for each condition. A partial rollout counts by the buckets that it uses. */
function conditionsOf(rule: WrittenRule): string[] {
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
