import { InvalidArgumentError } from 'commander';
import { argument } from '../options';

export function wholeNumberUpTo(most: number, least = 0): (text: string) => number {
  return argument((text) => {
    if (/^\d+$/.test(text) && Number(text) >= least && Number(text) <= most) return Number(text);
    throw new Error(`It must be a whole number from ${least} to ${most}.`);
  });
}

/** Gathers an option's values, whether it is repeated or has commas. */
export function addItems(text: string, earlier: readonly string[] = []): string[] {
  const items = text.split(',').map((each) => each.trim());
  if (items.every(Boolean)) return [...earlier, ...items];
  throw new InvalidArgumentError('One of its items is empty. Check the commas.');
}

export function readPath(text: string): string {
  if (text.startsWith('/')) return text;
  throw new Error('It must start with "/", such as /flags.');
}

export function environmentsOf({ env }: { readonly env: string }): string[] {
  return (env || 'production').split(',').map((name) => name.trim());
}
