import { quote } from 'ngx-flagline/internal/core';
import { Request } from './request';

export interface Lifecycle {
  readonly description?: string;
  readonly owner?: string;
  readonly kind?: string;
  readonly removeBy?: string;
}

/** Asks for a flag that is off. */
export function newFlag(key: string, { description, owner, kind, removeBy }: Lifecycle): Request {
  if (!key || key !== key.trim() || /\p{Cc}/u.test(key))
    throw new Error(`${quote(key)} is no key for a flag. Write such as newCheckout.`);
  // `check` tells the age of a release or an experiment from this.
  const createdAt = kind && new Date().toISOString().slice(0, 10);
  const fields = Object.entries({ description, owner, kind, createdAt, removeBy }).filter(
    ([, value]) => value !== undefined,
  );
  const definition = fields.length ? { enabled: false, ...Object.fromEntries(fields) } : false;
  return { action: 'add', key, definition };
}
