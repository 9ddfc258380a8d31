import { isSame } from './numbers';
import { WOULD_THROW } from './scope';
import { semver } from './semver';

export const METHODS = ['includes', 'startsWith', 'endsWith', 'toLowerCase', 'toUpperCase', 'trim'];

export const FUNCTIONS: Readonly<Record<string, (...values: unknown[]) => unknown>> = {
  getBucket,
  semver,
};

/** A method of text. It is taken from the language and never from the data. */
export function textMethod(name: string): (this: string, ...values: unknown[]) => unknown {
  return Reflect.get(String.prototype, name);
}

/** `includes` is the one method that anything but text has, and only a list has it. */
export function callListMethod(owner: unknown, name: string, [wanted, start]: unknown[]): boolean {
  if (!Array.isArray(owner) || name !== 'includes') throw WOULD_THROW;
  const items = start === undefined ? owner : owner.slice(start as number);
  return items.includes(wanted) || items.some((item) => isSame(item, wanted));
}

/** From 0 to 99. It is a weak hash, kept so that files written for it keep their results. */
function getBucket(id: unknown): number {
  if (id == null) throw WOULD_THROW;
  const text = `${id}`;
  let hash = 0;
  for (let index = 0; index < text.length; index++)
    hash = (Math.imul(hash, 31) + text.charCodeAt(index)) | 0;
  return Math.abs(hash % 100);
}
