import { describeConditions, isUnchanged } from 'ngx-flagline/internal/definitions';
import { describeMoment } from './moments';
import { fieldsOf } from './json';

const MAX_LENGTH = 160;

/** A value as JSON, cut short if it is long. */
export function brief(value: unknown): string {
  const text = JSON.stringify(value, (_, each: unknown) =>
    isUnchanged(each) ? `(${count(each.$unchanged, 'unchanged item')})` : each,
  );
  return clip(text ?? 'nothing');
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
    when !== undefined && (when ? describeConditions(plain(when)) : 'unfinished conditions'),
    rollout !== undefined &&
      (Array.isArray(rollout) ? 'scheduled rollout' : `${plain(rollout)}% rollout`),
    from !== undefined && `from ${describeMoment(from)}`,
    until !== undefined && `until ${describeMoment(until)}`,
    shares.length > 0 && `split ${shares.join(' / ')}`,
  ];
  return clip(parts.filter(Boolean).join(', ') || 'everyone');
}

function plain(value: unknown): string {
  return typeof value === 'string' ? value : brief(value);
}

function clip(text: string): string {
  return text.length > MAX_LENGTH ? `${text.slice(0, MAX_LENGTH)}…` : text;
}
