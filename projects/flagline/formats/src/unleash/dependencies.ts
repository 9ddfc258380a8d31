import {
  asObject,
  asSwitch,
  asText,
  Fields,
  FlagError,
  Prerequisite,
  quote,
  TOO_DEEP,
  UNKNOWN_NAME,
} from 'ngx-flagline/internal/core';
import { listField, optional, required } from './fields';
import { State } from './state';

export function readDependencies(feature: Fields): Prerequisite[] {
  return listField(feature, 'dependencies', (value): Prerequisite => {
    const dependency = asObject(value);
    const key = required(dependency, 'feature', asText);
    if (optional(dependency, 'enabled', asSwitch) === false) {
      return { key, label: `!${key}`, isMet: ({ enabled }) => !enabled };
    }
    const names = new Set(listField(dependency, 'variants', asText));
    return {
      key,
      label: key,
      // "disabled" is Unleash's name for having no variant.
      isMet: ({ enabled, variant }) => enabled && (!names.size || names.has(variant ?? 'disabled')),
    };
  });
}

/** Why Unleash would keep off, for everyone, a feature with this parent. */
export function parentProblem(key: string, { features }: State): FlagError | undefined {
  const parent = features.get(key)?.fields;
  if (!parent) return new FlagError(UNKNOWN_NAME, `unknown parent ${quote(key)}, so it is off`);
  const { dependencies } = parent;
  return Array.isArray(dependencies) && dependencies.length
    ? new FlagError(TOO_DEEP, `the parent ${quote(key)} has a parent, so it is off`)
    : undefined;
}
