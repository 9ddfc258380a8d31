import { Fields, isObject } from '../reading/shapes';
import { isEnvironmentName, isSharedBlock, isSureEnvironment } from './environment-names';
import { meaningOf } from './field-meaning';
import { plainName, words } from './letter-case';

/** What a hand-made flag says about environments. */
export interface FlagEnvironments {
  /** The fields that say it. */
  readonly fields: readonly string[];
  /** The environments that it is on in, or what it is in each. */
  readonly written: readonly unknown[] | Fields;
}

const FILLER = /^(is|enabled?|active|on|in|for|env)$/;

/** `current` makes an environment with a name of the team's own known. */
export function environmentsOf(definition: Fields, current = ''): FlagEnvironments | undefined {
  const isSure = (name: string): boolean =>
    isSureEnvironment(name) || (!!current && name.toLowerCase() === current.toLowerCase());
  for (const [name, value] of Object.entries(definition)) {
    const written = heldBy(name, value, isSure);
    if (written) return { fields: [name], written };
  }
  const named = Object.entries(definition).flatMap(([field, value]) => {
    // `"stage": "beta"` says how far along a flag is.
    if (field.toLowerCase() === 'stage' && typeof value === 'string') return [];
    const name = isSure(field) ? field : environmentIn(field);
    return name ? [{ field, name, value }] : [];
  });
  if (!named.some(({ name }) => isSure(name))) return undefined;
  return {
    fields: named.map(({ field }) => field),
    written: Object.fromEntries(named.map(({ name, value }) => [name, value])),
  };
}

/** Whether the document is one block of flags for each environment. */
export function hasEnvironmentBlocks(document: Fields): boolean {
  const names = Object.keys(document);
  const blocks = names.filter((name) => typeof document[name] === 'object' && document[name]);
  const environments = blocks.filter(isEnvironmentName);
  if (!environments.some(isSureEnvironment)) return false;
  if (names.some((name) => typeof document[name] === 'boolean')) return false;
  return (
    environments.length > 1 ||
    blocks.every((name) => name === environments[0] || isSharedBlock(name))
  );
}

function heldBy(
  name: string,
  value: unknown,
  isSure: (name: string) => boolean,
): FlagEnvironments['written'] | undefined {
  const meaning = meaningOf(name);
  if (meaning === 'environments') {
    if (typeof value === 'string') return value ? value.split(',') : undefined;
    return Array.isArray(value) || isObject(value) ? value : undefined;
  }
  const isEnabledFor = plainName(name) === 'enabledfor';
  if (Array.isArray(value) && (isEnabledFor || meaning === 'switch'))
    return value.some((each) => typeof each === 'string' && isSure(each)) ? value : undefined;
  if (!isObject(value)) return undefined;
  const inner = Object.keys(value);
  if (isEnabledFor && inner.length === 1 && meaningOf(inner[0]) === 'environments')
    return heldBy(inner[0], value[inner[0]], isSure);
  return (meaning === 'switch' || meaning === 'value') && inner.some(isSure) ? value : undefined;
}

/** `enabled_prod` names `prod`. */
function environmentIn(field: string): string | undefined {
  const name = words(field)
    .filter((word) => !FILLER.test(word))
    .join('');
  return isEnvironmentName(name) ? name : undefined;
}
