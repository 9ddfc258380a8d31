import { FlagContext } from './flag-context';
import { asGroupList, attributeNames, attributeOf, Attributes, normalValue } from './normal-value';

const MAX_LEVELS = 64;
const MAX_OBJECTS = 100_000;

/** A tree of the attributes that are read however they are defined. */
interface Essentials {
  readonly [name: string]: Essentials;
}

const WHO_IS_ASKING: Essentials = { user: { id: {}, groups: {} }, visitorId: {} };

/** A deep copy that JSON holds exactly, with sorted keys. It throws if the data is too large. */
export function normalData(value: unknown): unknown {
  return normalCopy(value);
}

/**
 * The context as every rule sees it. A getter that throws for the user, an id or the groups is
 * not passed over, since a rule that excludes someone would then let them in.
 */
export function normalContext(context: FlagContext): FlagContext {
  const normal = (normalCopy(context, WHO_IS_ASKING) ?? {}) as { user?: { groups?: unknown } };
  if (normal.user?.groups !== undefined) normal.user.groups = asGroupList(normal.user.groups);
  return normal as FlagContext;
}

function normalCopy(root: unknown, rootEssentials?: Essentials): unknown {
  const ancestors: unknown[] = [];
  let objectCount = 0;

  function copy(given: unknown, essentials: Essentials = {}): unknown {
    if (ancestors.includes(given)) return undefined;
    const value = normalValue(given);
    if (typeof value !== 'object' || value === null) return value;
    if (ancestors.length >= MAX_LEVELS) refuse(`is nested more than ${MAX_LEVELS} levels deep`);
    if (++objectCount > MAX_OBJECTS) refuse(`has more than ${MAX_OBJECTS} objects`);
    ancestors.push(given);
    const copied = Array.isArray(value)
      ? Array.from(value, (item) => copy(item) ?? null)
      : copyAttributes(value as Attributes, essentials);
    ancestors.pop();
    return copied;
  }

  function copyAttributes(owner: Attributes, essentials: Essentials): Attributes {
    const names = new Set([...attributeNames(owner), ...Object.keys(essentials)]);
    const entries = [...names]
      .sort()
      .map((name) => [
        name,
        Object.hasOwn(essentials, name)
          ? copy(owner[name], essentials[name])
          : copy(attributeOf(owner, name)),
      ]);
    // Unlike an assignment, this keeps `__proto__` as data.
    return Object.fromEntries(entries.filter(([, value]) => value !== undefined));
  }

  return copy(root, rootEssentials);
}

function refuse(cause: string): never {
  throw new Error(`The data ${cause}. Pass only the attributes that are needed.`);
}
