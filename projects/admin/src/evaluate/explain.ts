import { Fields } from 'ngx-flagline/internal/core';
import { Evaluation } from '../api/replies';
import { rulesOf } from '../definition/definition';
import { describeRule } from '../definition/wording';

const REASONS: Readonly<Record<string, string>> = {
  STATIC: 'The same for everyone',
  DEFAULT: 'No rule matched',
  DISABLED: 'Switched off',
  TARGETING_MATCH: 'A rule matched',
  SPLIT: 'In a rollout or split',
  ERROR: 'It could not be decided',
};

/** Why a user got a value, in words. */
export function explain({ reason, rule, unmet }: Evaluation, fields: Fields): string {
  if (unmet)
    return unmet[0] === '!' ? `Requires ${unmet.slice(1)} to be off` : `Requires ${unmet} to be on`;
  if (rule === undefined) return REASONS[reason] ?? reason;
  const written = rulesOf(fields)[rule];
  return `Rule ${rule + 1}${written ? `: ${describeRule(written)}` : ''}`;
}
