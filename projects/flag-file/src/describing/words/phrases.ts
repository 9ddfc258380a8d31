import { Evaluation } from 'ngx-flagline/internal/core';

const MAX_LISTED = 3;
const MAX_NAME_LENGTH = 60;

const COUNT = new Intl.NumberFormat('en');

export function clip(text: string, maxLength: number = MAX_NAME_LENGTH): string {
  const start = text.slice(0, maxLength).replace(/\s+/g, ' ');
  return text.length > maxLength ? `${start.replace(/\p{Cs}$/u, '')}…` : start;
}

export function capitalise(text: string): string {
  return text[0].toUpperCase() + text.slice(1);
}

export function count(number: number, noun: string): string {
  return `${COUNT.format(number)} ${noun}${number === 1 ? '' : 's'}`;
}

export function joined(items: readonly string[], word: 'and' | 'or' = 'and'): string {
  return items.length > 1 ? `${items.slice(0, -1).join(', ')} ${word} ${items.at(-1)}` : items[0];
}

/** Such as `ann, bob, cy and 49,997 others`. It looks at no more items than it names. */
export function listed<T>(
  items: Iterable<T>,
  size: number,
  describe: (item: T) => string,
  word: 'and' | 'or' = 'and',
): string {
  const shown: string[] = [];
  for (const item of items) {
    if (shown.length === MAX_LISTED && size > MAX_LISTED + 1) break;
    shown.push(describe(item));
  }
  const rest = size - shown.length;
  return joined(rest ? [...shown, count(rest, 'other')] : shown, word);
}

/** Such as `the groups staff and beta`. */
export function named(noun: string, names: ReadonlySet<string>): string {
  return `the ${noun}${names.size === 1 ? '' : 's'} ${listed(names, names.size, (name) => clip(name))}`;
}

/** In UTC, since a server cannot know its reader's zone. */
export function dateWords(time: number): string {
  const [, day, month, year, clock] = new Date(time).toUTCString().split(' ');
  return `${Number(day)} ${month} ${year} ${clock.replace(/:00$/, '')} UTC`;
}

export function valueWords(value: unknown): string {
  return clip(`${JSON.stringify(value)}`);
}

/** What follows "the flag is". */
export function servedWords({ value, enabled, variant }: Evaluation): string {
  if (typeof value === 'boolean' || value === undefined) {
    const state = enabled ? 'on' : 'off';
    return variant === undefined || variant === state ? state : `${state} (${clip(variant)})`;
  }
  return variant === undefined ? `set to ${valueWords(value)}` : `variant ${clip(variant)}`;
}
