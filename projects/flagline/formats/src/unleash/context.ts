import { FlagContext } from 'ngx-flagline/core';

/** One of Unleash's context fields, as text. */
export type ContextField = (context: FlagContext) => string | undefined;

/** Finds an Unleash field in a Flagline context. `environment` is the reader's option. */
export function contextField(name: string, environment?: string): ContextField {
  const attribute = name === 'userId' ? 'id' : name;
  const fallback = name === 'environment' ? environment : undefined;
  const topLevel: ContextField = (context) =>
    toText(context[name]) ?? toText(context['properties']?.[name]);
  const ofUser: ContextField = (context) => toText(context.user?.[attribute]);
  return name === 'userId'
    ? (context) => ofUser(context) ?? topLevel(context)
    : (context) => topLevel(context) ?? ofUser(context) ?? fallback;
}

/** The first of these fields that is set and not empty. */
export function firstField(...names: string[]): ContextField {
  const fields = names.map((name) => contextField(name));
  return (context) => {
    for (const field of fields) {
      const value = field(context);
      if (value) return value;
    }
    return undefined;
  };
}

// Other objects and functions count as missing, so a field named "constructor" finds nothing.
function toText(value: unknown): string | undefined {
  if (typeof value === 'string') return value;
  if (value instanceof Date) return value.toJSON() ?? '';
  const isData = Array.isArray(value) || (typeof value !== 'object' && typeof value !== 'function');
  return isData && value !== undefined ? String(value) : undefined;
}
