import { FlagContext } from './flag-context';
import { attributeAt } from './look-up';
import { isPlain } from './normal-value';
import { Normal } from './view';

// Text is its own normal form, so the usual ids and groups are taken as they are.

/** Whom a rollout sticks to. Undefined when the context has no such id. */
export type IdOf = (context: FlagContext) => string | undefined;

/** Ids compare as text. Anything but text or a number is no id, and neither is empty text. */
export function toId(value: unknown): string | undefined {
  if (typeof value === 'string') return value || undefined;
  return typeof value === 'number' || typeof value === 'bigint' ? `${value}` : undefined;
}

export const userId: IdOf = (context) => {
  if (!context.user && isPlain(context)) return undefined;
  const id = context.user?.id;
  return toId(typeof id === 'string' ? id : attributeAt(context, ['user', 'id']));
};

const visitorId: IdOf = (context) => {
  const id = context.visitorId;
  return toId(typeof id === 'string' ? id : attributeAt(context, ['visitorId']));
};

export const userOrVisitorId: IdOf = (context) => userId(context) ?? visitorId(context);

/** The id in the attribute `by`, such as `user.company`; with no `by`, the user's or visitor's. */
export function idBy(by: string | undefined): IdOf {
  if (by === undefined) return userOrVisitorId;
  const path = by.split('.');
  return (context) => toId(attributeAt(context, path));
}

export function userGroups(context: FlagContext): readonly Normal[] {
  const given = context.user?.groups;
  if (Array.isArray(given) && given.every((group) => typeof group === 'string')) return given;
  const groups = attributeAt(context, ['user', 'groups']);
  return Array.isArray(groups) ? groups : [];
}
