export type Attributes = Readonly<Record<string, unknown>>;

/** Every name for which `attributeOf` may give something. */
export function attributeNames(owner: object): string[] {
  return [...Object.keys(owner), ...classesOf(owner).flatMap(Object.getOwnPropertyNames)];
}

/** An own enumerable property or a class's getter, as it was given. */
export function attributeOf(owner: Attributes, name: string): unknown {
  if (isOwnAttribute(owner, name)) return owner[name];
  const definer = classesOf(owner).find((prototype) => Object.hasOwn(prototype, name));
  try {
    return definer && Object.getOwnPropertyDescriptor(definer, name)?.get?.call(owner);
  } catch {
    // A class has getters that no rule asks for, and one of those must not spoil the rest.
    return undefined;
  }
}

export function isOwnAttribute(owner: object, name: string): boolean {
  return Object.prototype.propertyIsEnumerable.call(owner, name);
}

/** The prototypes of `owner`, nearest first, without the one that all objects share. */
function classesOf(owner: object): object[] {
  const prototype: object | null = Object.getPrototypeOf(owner);
  return prototype && Object.getPrototypeOf(prototype) ? [prototype, ...classesOf(prototype)] : [];
}
