// The normal form of a context is what JSON holds exactly, so it is the same after a request.

export type Attributes = Readonly<Record<string, unknown>>;

/**
 * One level of the normal form: text, a number, a boolean, null, undefined for what is absent, or
 * a list or object whose contents are still as they were given.
 */
export function normalValue(value: unknown): unknown {
  if (typeof value !== 'object' || value === null) return normalPrimitive(value);
  const { toJSON, constructor } = value as Attributes;
  if (typeof toJSON === 'function' && kindOf(value) !== 'Date')
    return fromBuiltIn(toJSON.call(value));
  return constructor === Object || constructor === Array ? value : fromBuiltIn(value);
}

function normalPrimitive(value: unknown): unknown {
  if (typeof value === 'number' || typeof value === 'bigint') {
    const number = Number(value);
    if (Math.abs(number) > Number.MAX_SAFE_INTEGER) return `${value}`;
    // JSON has neither NaN nor -0.
    return Number.isNaN(number) ? undefined : number || 0;
  }
  return typeof value === 'function' || typeof value === 'symbol' ? undefined : value;
}

function fromBuiltIn(value: unknown): unknown {
  switch (kindOf(value)) {
    case 'Date':
      return Number.isNaN(Number(value)) ? undefined : (value as Date).toISOString();
    case 'Set':
      return [...(value as Set<unknown>)];
    case 'Map':
      return Object.fromEntries(value as Map<PropertyKey, unknown>);
    case 'String':
    case 'Number':
    case 'Boolean':
      return normalPrimitive((value as object).valueOf());
    default:
      return normalPrimitive(value);
  }
}

/** Unlike `instanceof`, this also knows a value that was made in another frame. */
function kindOf(value: unknown): string {
  return Object.prototype.toString.call(value).slice('[object '.length, -1);
}

/** True for a normal value that has attributes. */
export function hasAttributes(value: unknown): value is Attributes {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

/** Every name for which `attributeOf` may give something. */
export function attributeNames(owner: object): string[] {
  return [...Object.keys(owner), ...classesOf(owner).flatMap(Object.getOwnPropertyNames)];
}

/** An own enumerable property or a class's getter, as it was given. */
export function attributeOf(owner: Attributes, name: string): unknown {
  if (Object.hasOwn(owner, name))
    return Object.prototype.propertyIsEnumerable.call(owner, name) ? owner[name] : undefined;
  const definer = classesOf(owner).find((prototype) => Object.hasOwn(prototype, name));
  try {
    return definer && Object.getOwnPropertyDescriptor(definer, name)?.get?.call(owner);
  } catch {
    // A class has getters that no rule asks for, and one of those must not spoil the rest.
    return undefined;
  }
}

/** The prototypes of `owner`, nearest first, without the one that all objects share. */
function classesOf(owner: object): object[] {
  const prototype: object | null = Object.getPrototypeOf(owner);
  return prototype && Object.getPrototypeOf(prototype) ? [prototype, ...classesOf(prototype)] : [];
}

/** Some identity providers send a user's only group without a list around it. */
export function asGroupList(groups: unknown): unknown {
  return typeof groups === 'string' || typeof groups === 'number' ? [groups] : groups;
}
