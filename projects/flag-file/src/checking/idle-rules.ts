import { Fields, isOn } from 'ngx-flagline/internal/core';
import { WrittenRule } from '../definitions/written';
import { RuleRemark } from './remark';
import { conditionsOf } from './unreachable-rules';

/** A rule that looks like a limit, on a flag whose default gives everyone else the same. */
export function* idleRules(rules: readonly WrittenRule[], settings: Fields): Iterable<RuleRemark> {
  if (settings['variants'] || !isOn(settings['default'])) return;
  // Before a rule that serves something else, one that serves true makes an exception.
  const start =
    rules.map(({ value = true }) => value === settings['default']).lastIndexOf(false) + 1;
  const index = rules.findIndex((rule, each) => each >= start && conditionsOf(rule).length > 0);
  if (index < 0) return;
  const cause = `rules[${index}] limits nobody: "default" is true, so those whom it leaves out get the flag too. Remove "default" to limit the flag, or remove the rule.`;
  yield { index, cause };
}
