// The normal form of a context is what JSON holds exactly, so it is the same after a request.

/**
 * One level of the normal form: text, a number, a boolean, null, undefined for what is absent, or
 * a list or object whose contents are still as they were given.
 */
export function normalValue(value: unknown): unknown {
  if (typeof value === 'string') return value;
  if (typeof value !== 'object' || value === null) return normalPrimitive(value);
  if (isPlain(value)) return value;
  const { toJSON } = value as { toJSON?: unknown };
  const speaksForItself = typeof toJSON === 'function' && kindOf(value) !== 'Date';
  return fromBuiltIn(speaksForItself ? toJSON.call(value) : value);
}

/** True for an object or a list that is its own `normalValue`. It is quick, and may miss some. */
export function isPlain(value: object): boolean {
  const { constructor, toJSON } = value as { toJSON?: unknown };
  return (constructor === Object || constructor === Array) && !toJSON;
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
