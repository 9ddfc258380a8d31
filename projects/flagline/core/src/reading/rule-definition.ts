import { idBy, IdOf } from '../context/ids';
import { bucketCount, isInRamp, isInRollout, splitAmong } from '../deciding/bucket';
import { result } from '../deciding/evaluation';
import { Rule, Schedule, Test } from '../deciding/flag';
import { changesAt, isInListedGroup, isListedUser, isWithin, ruleIf } from '../deciding/rule';
import { at } from '../problems/flag-error';
import { VERBOSE } from '../problems/verbose';
import { asDate } from './date';
import { readExpression } from './expression';
import { Reading } from './reading';
import { findSegment, Segments } from './segments';
import {
  asIds,
  asList,
  asMap,
  asPercent,
  asText,
  field,
  frozenCopy,
  lookUp,
  mustBe,
  withFields,
} from './shapes';

const RULE_FIELDS = [
  'users',
  'groups',
  'segment',
  'when',
  'rollout',
  'by',
  'salt',
  'from',
  'until',
  'value',
  'variant',
  'split',
  'description',
];

/** What a flag's rules draw on, and what they add to. */
export interface RuleScope {
  readonly reading: Reading;
  readonly segments: Segments;
  readonly salt: string;
  readonly variants: ReadonlyMap<string, unknown>;
  readonly schedules: Schedule[];
  readonly values: unknown[];
}

export function readRule(written: unknown, index: number, scope: RuleScope): Rule {
  const { reading, variants } = scope;
  const rule = withFields(written, RULE_FIELDS);
  const salt = field(rule, 'salt', asText) ?? scope.salt;
  const idOf = idBy(field(rule, 'by', asText));
  const readEdge = (date: unknown, isStart: boolean): Test => {
    const edge = asDate(date);
    scope.schedules.push(changesAt([edge]));
    return isWithin(edge, isStart);
  };
  field(rule, 'description', asText);

  // The cheapest tests come first.
  const tests = [
    field(rule, 'from', (date) => readEdge(date, true)),
    field(rule, 'until', (date) => readEdge(date, false)),
    field(rule, 'users', (ids) => isListedUser(asIds(ids))),
    field(rule, 'groups', (names) => isInListedGroup(asIds(names))),
    field(rule, 'segment', (name) => findSegment(reading, scope.segments, asText(name))),
    field(rule, 'when', (source) => readExpression(reading, source)),
    field(rule, 'rollout', (percent) =>
      Array.isArray(percent)
        ? readRamp(percent, salt, idOf, scope)
        : isInRollout(asPercent(percent), salt, idOf),
    ),
  ].filter((test) => !!test);

  const { value, variant, split, rollout } = rule;
  if ([value, variant, split].filter((served) => served !== undefined).length > 1) {
    mustBe(VERBOSE && 'given only one of "value", "variant" and "split"');
  }
  const pick = field(rule, 'split', (shares) => readSplit(shares, index, salt, idOf, scope));
  if (pick) return ruleIf(tests, pick);

  const reason = rollout === undefined ? 'TARGETING_MATCH' : 'SPLIT';
  const served =
    field(rule, 'variant', (name) =>
      result(lookUp(variants, 'variant', asText(name)), reason, name as string, index),
    ) ?? result(value === undefined ? true : frozenCopy(value), reason, undefined, index);
  scope.values.push(served.value);
  return ruleIf(tests, served);
}

/** A rollout whose percentage steps at given times, and is 0 before the first. */
function readRamp(written: unknown[], salt: string, idOf: IdOf, { schedules }: RuleScope): Test {
  const latestFirst = asList(written, (each) => {
    const step = withFields(each, ['at', 'percent']);
    return {
      start: at('at', step['at'], asDate),
      isIn: isInRollout(at('percent', step['percent'], asPercent), salt, idOf),
    };
  }).sort((a, b) => b.start - a.start);
  schedules.push(changesAt(latestFirst.map(({ start }) => start)));
  return isInRamp(latestFirst);
}

function readSplit(
  written: unknown,
  index: number,
  salt: string,
  idOf: IdOf,
  scope: RuleScope,
): Rule {
  let total = 0;
  const shares = [
    ...asMap(written, (share, name) => {
      const served = result(lookUp(scope.variants, 'variant', name), 'SPLIT', name, index);
      scope.values.push(served.value);
      total += asPercent(share);
      return { served, share, end: bucketCount(total) };
    }).values(),
  ];
  if (Math.abs(total - 100) > 1e-9)
    mustBe(VERBOSE && `percentages that add up to 100, not ${total}`);
  return splitAmong(shares, salt, idOf);
}
