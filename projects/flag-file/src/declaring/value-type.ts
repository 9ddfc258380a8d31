import { Flag, isObject } from 'ngx-flagline/internal/core';
import { propertyName, stringLiteral } from './source-text';

/** The type of every value that a flag can have, given its definition in each environment. */
export function valueType(definitions: readonly Flag[]): string {
  const type = union(
    definitions.flatMap((flag) =>
      possibleValues(flag).map((value) => typeOf(value, !!flag.info?.variants)),
    ),
  );
  // A lone null holds a place, and says nothing of the values to come.
  return type === 'null' ? 'unknown' : type;
}

function possibleValues({ otherwise, rules, requires, disabled, values, info }: Flag): unknown[] {
  return [
    ...(info?.variants?.values() ?? []),
    ...(values ?? (rules ? [true] : [])),
    otherwise.value,
    ...(requires ? [disabled ? disabled.value : false] : []),
  ];
}

/** A boolean is never exact, so that flipping a switch leaves the types as they are. */
function typeOf(value: unknown, isExact: boolean): string {
  if (Array.isArray(value)) {
    const items = value.map((item) => typeOf(item, false));
    const type = union(items) || 'unknown';
    const needsBrackets = new Set(items).size > 1 || type.startsWith('readonly ');
    return `readonly ${needsBrackets ? `(${type})` : type}[]`;
  }
  if (isObject(value)) {
    const members = Object.keys(value)
      .sort()
      .map((name) => `${propertyName(name)}: ${typeOf(value[name], isExact)}`);
    return members.length ? `{ ${members.join('; ')} }` : 'Record<string, unknown>';
  }
  if (isExact && typeof value === 'string') return stringLiteral(value);
  if (isExact && Number.isFinite(value)) return `${value}`.replace('e+', 'e');
  return value === null ? 'null' : typeof value;
}

function union(types: readonly string[]): string {
  return [...new Set(types)].sort().join(' | ');
}
