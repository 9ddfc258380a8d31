import { attributeNames, attributeOf, Attributes } from './attributes';
import { FlagContext } from './flag-context';
import { normalValue } from './normal-value';

const MAX_LEVELS = 64;
const MAX_OBJECTS = 100_000;

/** A value in the normal form. An object is a view, so only what is asked for is read. */
export type Normal = string | number | boolean | null | undefined | readonly Normal[] | View;

/** An object at one place in a context. */
export interface View {
  readonly given: Attributes;
  /** What `toJSON` or a Map gives, or else the object itself. */
  readonly contents: Attributes;
  readonly parent: View | undefined;
  readonly essentials: readonly string[];
  /** How many objects have been read from here on down. It is counted at the top only. */
  objectCount: number;
}

// These say who is asking, and a rule that excludes someone would let them in if one went missing.
// So they are read however they are defined, even if `toJSON` omits them, and their getters may throw.
const OF_CONTEXT = ['user', 'visitorId'];
const OF_USER = ['id', 'groups'];
const NONE: readonly string[] = [];

export function viewOfData(data: unknown): Normal {
  return toNormal(data, undefined, NONE);
}

export function viewOfContext(context: FlagContext): View {
  const view = toNormal(context, undefined, OF_CONTEXT);
  return isView(view) ? view : viewOfContext({});
}

export function isView(value: unknown): value is View {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

/** Every name for which `read` may give something, sorted. */
export function namesIn({ contents, essentials }: View): string[] {
  return [...new Set([...attributeNames(contents), ...essentials])].sort();
}

export function read(view: View, name: string): Normal {
  const isUser = view.essentials === OF_CONTEXT && name === 'user';
  const isGroups = view.essentials === OF_USER && name === 'groups';
  const value = toNormal(readAsGiven(view, name), view, isUser ? OF_USER : NONE);
  // Some identity providers send a user's only group without a list around it.
  return isGroups && (typeof value === 'string' || typeof value === 'number') ? [value] : value;
}

export function readAsGiven({ given, contents, essentials }: View, name: string): unknown {
  if (!essentials.includes(name)) return attributeOf(contents, name);
  const value = given[name];
  return value === undefined && contents !== given ? contents[name] : value;
}

function toNormal(given: unknown, parent: View | undefined, essentials: readonly string[]): Normal {
  const contents = normalValue(given);
  if (typeof contents !== 'object' || contents === null) return contents as Normal;
  const view = { given, contents, parent, essentials, objectCount: 0 } as View;
  if (!canEnter(view)) return undefined;
  return Array.isArray(contents) ? itemsOf(contents, view) : view;
}

function itemsOf(list: readonly unknown[], place: View): Normal[] {
  const items: Normal[] = [];
  for (const item of list) items.push(toNormal(item, place, NONE) ?? null);
  return items;
}

/** False where an object is inside itself. It throws past the limits. */
function canEnter(view: View): boolean {
  let top = view;
  for (let level = 1; top.parent; level++) {
    top = top.parent;
    if (top.given === view.given) return false;
    if (level >= MAX_LEVELS) refuse(`is nested more than ${MAX_LEVELS} levels deep`);
  }
  if (++top.objectCount > MAX_OBJECTS) refuse(`has more than ${MAX_OBJECTS} objects`);
  return true;
}

function refuse(cause: string): never {
  throw new Error(`The data ${cause}. Pass only the attributes that are needed.`);
}
