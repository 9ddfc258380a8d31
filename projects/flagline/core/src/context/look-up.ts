import { Attributes, isOwnAttribute } from './attributes';
import { FlagContext } from './flag-context';
import { isPlain } from './normal-value';
import { isView, namesIn, Normal, read, readAsGiven, viewOfContext, viewOfData } from './view';

/** The attribute at a path such as `['user', 'plan']`, in the normal form. */
export function attributeAt(context: FlagContext, path: readonly string[]): Normal {
  const simple =
    path.length === 2 && path[0] === 'user' ? simpleUserAttribute(context, path[1]) : undefined;
  if (simple !== undefined) return simple;
  let value: Normal = viewOfContext(context);
  for (const name of path) value = isView(value) ? read(value, name) : partOf(value, name);
  return value;
}

/**
 * A short cut for what most rules read: text, a boolean or a count on a plain `user`.
 * For anything else it gives undefined, and the caller must take the long way.
 */
export function simpleUserAttribute(context: FlagContext, name: string): Normal {
  const { user } = context;
  if (!user || !isPlain(user) || Array.isArray(user) || user === context) return undefined;
  if (name === 'groups' || !isOwnAttribute(user, name)) return undefined;
  const value = user[name];
  const isSimple =
    typeof value === 'string' ||
    typeof value === 'boolean' ||
    (Number.isSafeInteger(value) && value > 0);
  return isSimple ? value : undefined;
}

/** An item or the length of a list or of text. */
export function partOf(owner: unknown, name: string): Normal {
  return owner != null && Object.hasOwn(owner, name)
    ? (owner as Record<string, Normal>)[name]
    : undefined;
}

/** The attributes that the normal form has, but with their values as they were given. */
export function givenAttributes(owner: unknown): Attributes {
  const view = viewOfData(owner);
  if (!isView(view)) return {};
  const entries = namesIn(view).map((name) => [name, readAsGiven(view, name)]);
  return Object.fromEntries(entries.filter(([, value]) => value !== undefined));
}
