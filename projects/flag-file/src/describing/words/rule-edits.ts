import { Evaluation } from 'ngx-flagline/internal/core';
import { ruleFingerprint, valueFingerprint } from '../model/fingerprint';
import { Plan, PlannedRule } from '../model/plan';
import { isPartial } from '../model/timeline';
import { clip, named, valueWords } from './phrases';
import { audienceWords, conditionsWords, sharesWords } from './rule-words';

/** What changes in a flag's rules that its summary might not show. Each follows the flag's key. */
export function* ruleEdits(before: Plan, after: Plan): Iterable<string> {
  yield* movedUsers(before, after);
  yield* listEdits(before, after, 'users', 'user');
  yield* listEdits(before, after, 'groups', 'group');
  yield* segmentEdits(before, after);
  yield* variantEdits(before, after);
}

function* movedUsers(before: Plan, after: Plan): Iterable<string> {
  const [oldBuckets, buckets] = [before, after].map(
    ({ rules }) =>
      new Set(
        rules
          .filter(({ audience, shares }) => shares.length > 1 || audience.steps.some(isPartial))
          .map(({ audience }) => audience.buckets),
      ),
  );
  if (without(oldBuckets, buckets).size && without(buckets, oldBuckets).size)
    yield 'picks its users afresh, so users are moved';
  const [oldSplits, splits] = [before, after].map(
    ({ rules }) => new Set(rules.filter(({ shares }) => shares.length > 1).map(weightsOf)),
  );
  if (without(oldSplits, splits).size && without(splits, oldSplits).size)
    yield 'has a new split, so users are moved between variants';
}

function weightsOf({ shares }: PlannedRule): string {
  return JSON.stringify(shares.map(({ served, percent }) => [served.variant, percent]));
}

function* listEdits(
  before: Plan,
  after: Plan,
  field: 'users' | 'groups',
  noun: string,
): Iterable<string> {
  const oldLists = listsByResult(before, field);
  for (const [served, ids] of listsByResult(after, field)) {
    const oldIds = oldLists.get(served);
    if (!oldIds) continue;
    const list = served === 'on' ? 'its list' : `the list for which it is ${served}`;
    const [added, removed] = [without(ids, oldIds), without(oldIds, ids)];
    if (added.size) yield `adds ${named(noun, added)} to ${list}`;
    if (removed.size) yield `removes ${named(noun, removed)} from ${list}`;
  }
}

function listsByResult({ rules }: Plan, field: 'users' | 'groups'): Map<string, Set<string>> {
  const lists = new Map<string, Set<string>>();
  for (const rule of rules) {
    const ids = rule.audience[field];
    if (!ids) continue;
    const served = sharesWords(rule);
    const list = lists.get(served) ?? new Set<string>();
    for (const id of ids) list.add(id);
    lists.set(served, list);
  }
  return lists;
}

function* segmentEdits(before: Plan, after: Plan): Iterable<string> {
  const [oldSegments, segments] = [before, after].map(
    ({ rules }) =>
      new Map(
        rules.flatMap(({ audience: { segment } }) =>
          segment ? [[segment.name, segment.conditions] as const] : [],
        ),
      ),
  );
  for (const [name, conditions] of segments) {
    const old = oldSegments.get(name);
    if (old && JSON.stringify(old) !== JSON.stringify(conditions))
      yield `follows the segment ${clip(name)}, which changes from “${conditionsWords(old)}” to “${conditionsWords(conditions)}”`;
  }
}

function* variantEdits(before: Plan, after: Plan): Iterable<string> {
  const [oldValues, values] = [before, after].map(
    (plan) => new Map(resultsIn(plan).map(({ variant, value }) => [variant, value])),
  );
  for (const [name, value] of values) {
    const old = oldValues.get(name);
    if (
      name !== undefined &&
      old !== undefined &&
      valueFingerprint(old) !== valueFingerprint(value)
    )
      yield `changes variant ${clip(name)} from ${valueWords(old)} to ${valueWords(value)}`;
  }
}

function resultsIn({ rules, otherwise }: Plan): Evaluation[] {
  return [otherwise, ...rules.flatMap(({ shares }) => shares.map(({ served }) => served))];
}

/** The first rule that differs, for when nothing else shows what changed. */
export function firstRuleEdit({ rules: old }: Plan, { rules }: Plan): string | undefined {
  const longer = rules.length > old.length ? rules : old;
  const index = longer.findIndex(
    (_, each) =>
      !old[each] || !rules[each] || ruleFingerprint(old[each]) !== ruleFingerprint(rules[each]),
  );
  if (index < 0) return undefined;
  const words = (rule: PlannedRule): string =>
    `“${sharesWords(rule)} for ${audienceWords(rule.audience)}”`;
  const place = `rule ${index + 1}`;
  if (rules.length > old.length) return `has a new ${place}, ${words(rules[index])}`;
  if (rules.length < old.length) return `loses ${place}, ${words(old[index])}`;
  const [was, is] = [words(old[index]), words(rules[index])];
  return was === is ? `changes a detail of ${place}` : `changes ${place} from ${was} to ${is}`;
}

function without(all: ReadonlySet<string>, others: ReadonlySet<string>): Set<string> {
  return new Set([...all].filter((each) => !others.has(each)));
}
