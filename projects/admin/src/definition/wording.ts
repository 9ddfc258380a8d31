import { isEnabled, rulesOf } from './definition';
import { Fields, fieldsOf } from './json';

const MAX_LENGTH = 160;

/** A value as JSON, cut short if it is long. */
export function brief(value: unknown): string {
  return clip(JSON.stringify(value) ?? 'nothing');
}

export function count(amount: number, noun: string): string {
  return `${amount.toLocaleString('en')} ${noun}${amount === 1 ? '' : 's'}`;
}

/** Whom a rule matches. */
export function describeRule(rule: unknown): string {
  const { users, groups, segment, when, rollout, from, until, split } = fieldsOf(rule);
  const shares = Object.entries(fieldsOf(split)).map(([name, share]) => `${name} ${brief(share)}%`);
  const parts = [
    users !== undefined && count([users].flat().length, 'listed user'),
    groups !== undefined && `in group ${[groups].flat().map(plain).join(' or ')}`,
    segment !== undefined && `in segment ${plain(segment)}`,
    when !== undefined && plain(when),
    rollout !== undefined &&
      (Array.isArray(rollout) ? 'scheduled rollout' : `${plain(rollout)}% rollout`),
    from !== undefined && `from ${plain(from)}`,
    until !== undefined && `until ${plain(until)}`,
    shares.length > 0 && `split ${shares.join(' / ')}`,
  ];
  return clip(parts.filter(Boolean).join(', ') || 'everyone');
}

/** What a flag does, in a few words. */
export function describeFlag(fields: Fields): string {
  const rules = rulesOf(fields);
  if (!isEnabled(fields)) return 'Switched off';
  if (rules.length) return rules.length > 1 ? count(rules.length, 'rule') : describeRule(rules[0]);
  const { default: value = true, requires } = fields;
  if (value !== true) return `Serves ${brief(value)}`;
  return Array.isArray(requires) && requires.length
    ? clip(`Requires ${requires.map(plain).join(', ')}`)
    : 'On for everyone';
}

function plain(value: unknown): string {
  return typeof value === 'string' ? value : brief(value);
}

function clip(text: string): string {
  return text.length > MAX_LENGTH ? `${text.slice(0, MAX_LENGTH)}…` : text;
}
