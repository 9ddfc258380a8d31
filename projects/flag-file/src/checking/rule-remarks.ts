import { asDate, Fields } from 'ngx-flagline/internal/core';
import { memoryByEnvironment } from '../definitions/memory';
import { blockName, blockOf, settingsIn } from '../definitions/settings';
import { WrittenRule } from '../definitions/written';
import { idleRules } from './idle-rules';
import { Remark, RuleRemark } from './remark';
import { expressionSlips } from './slips/expression-slips';
import { unreachableRules } from './unreachable-rules';

/** Remarks that hold from `since` until `until`, between which no rule ends. */
interface Remembered {
  readonly key: string;
  readonly since: number;
  readonly until: number;
  readonly remarks: readonly Remark[];
}

/** A server checks every flag for each listing, and few have changed. */
const remembered = memoryByEnvironment<Remembered>();

/** Warnings on the rules of a valid definition, also while it is switched off. */
export function ruleRemarks(
  key: string,
  definition: Fields,
  environment: string,
  now: number,
): readonly Remark[] {
  if (!definition['rules'] && !definition['environments']) return [];
  let found = remembered(environment).get(definition);
  if (found?.key !== key || now < found.since || now >= found.until) {
    found = examine(key, definition, environment, now);
    remembered(environment).set(definition, found);
  }
  return found.remarks;
}

function examine(key: string, definition: Fields, environment: string, now: number): Remembered {
  const settings = settingsIn(definition, environment);
  const block = blockOf(definition, environment);
  const rules = (settings['rules'] ?? []) as readonly WrittenRule[];
  const place =
    'rules' in block ? ['environments', blockName(definition, environment)!, 'rules'] : ['rules'];
  // A block with `default: true` is the short way to open a flag in one environment.
  const isOpenedHere = 'default' in block && !('rules' in block);
  const remarks = [
    ...unreachableRules(rules, (settings['salt'] as string | undefined) ?? key, now),
    ...(isOpenedHere ? [] : idleRules(rules, settings)),
    ...rules.flatMap(slipsInRule),
  ].map(({ index, cause, field }): Remark => ({
    severity: 'warning',
    cause,
    within: field ? [...place, index, field] : [...place, index],
  }));
  const ends = rules.flatMap(({ until }) => (until === undefined ? [] : [asDate(until)]));
  return {
    key,
    since: ends.reduce((last, end) => (end <= now ? Math.max(last, end) : last), -Infinity),
    until: ends.reduce((next, end) => (end > now ? Math.min(next, end) : next), Infinity),
    remarks,
  };
}

function slipsInRule({ when }: WrittenRule, index: number): RuleRemark[] {
  return (when === undefined ? [] : expressionSlips(when)).map((slip) => ({
    index,
    field: 'when',
    cause: `rules[${index}].when: ${slip}`,
  }));
}
