import { attributeAt, FlagContext } from 'ngx-flagline/internal/core';

/** One of Unleash's context fields, as text. */
export type ContextField = (context: FlagContext) => string | undefined;

/** Finds an Unleash field in a Flagline context. `environment` is the reader's option. */
export function contextField(name: string, environment?: string): ContextField {
  const attribute = name === 'userId' ? 'id' : name;
  const fallback = name === 'environment' ? environment : undefined;
  const own = textAt(name);
  const property = textAt('properties', name);
  const topLevel: ContextField = (context) => own(context) ?? property(context);
  const ofUser = textAt('user', attribute);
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

/** Null and objects count as missing. */
function textAt(...path: string[]): ContextField {
  return (context) => {
    const value = attributeAt(context, path);
    return typeof value === 'object' && !Array.isArray(value) ? undefined : value?.toString();
  };
}
