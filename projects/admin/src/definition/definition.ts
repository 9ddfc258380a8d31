import { Fields, isObject, isSwitch } from 'ngx-flagline/internal/core';
import { blockName, blockOf, expand } from 'ngx-flagline/internal/definitions';
import { Path } from '../api/replies';
import { fieldsOf, isSame, unlessEmpty, withField } from './json';

/** The fields, besides the switch, that decide who gets what. */
export const SETTINGS: readonly string[] = ['rules', 'default', 'variants', 'requires', 'salt'];

/** The environment that an edit is meant for. */
export interface Target {
  readonly environment: string;
  /** The file has one map of flags per environment, so no definition is shared. */
  readonly mapPerEnvironment: boolean;
}

/** False for a flag that is only a number, a text or a list. */
export function hasSwitch(written: unknown): boolean {
  return isObject(written) || (typeof written !== 'number' && isSwitch(written));
}

export function rulesOf({ rules }: Fields): readonly unknown[] {
  return Array.isArray(rules) ? rules : [];
}

export function variantNames({ variants }: Fields): string[] {
  return Object.keys(fieldsOf(variants));
}

/** The variants that the rules split between, in the order written. */
export function splitVariants(settings: Fields): string[] {
  const names = rulesOf(settings).flatMap((rule) => Object.keys(fieldsOf(fieldsOf(rule)['split'])));
  return [...new Set(names)];
}

/** The flag with `changes` made in one environment and no other. Undefined stands for the shared value. */
export function withSettings(written: unknown, target: Target, changes: Fields): Fields {
  const { environment, mapPerEnvironment } = target;
  return Object.entries(changes).reduce<Fields>((definition, [name, value]) => {
    if (mapPerEnvironment) return withFieldInPlace(definition, environment, name, value);
    const isAsShared = isSame(value, definition[name]) || (isSame(value, []) && !definition[name]);
    return withBlockField(definition, environment, name, isAsShared ? undefined : value);
  }, expand(written));
}

/** Sets a field where the environment reads it: in its block if that has one, or else for all. */
export function withFieldInPlace(
  written: unknown,
  environment: string,
  name: string,
  value: unknown,
): Fields {
  return name in blockOf(written, environment)
    ? withBlockField(written, environment, name, value)
    : withField(expand(written), name, value);
}

/** Where in a definition an environment reads a field. */
export function placeOf(written: unknown, environment: string, name: string): Path {
  return name in blockOf(written, environment)
    ? ['environments', blockName(written, environment)!, name]
    : [name];
}

export function blocksOf(written: unknown): [name: string, block: Fields][] {
  return Object.entries(fieldsOf(expand(written)['environments'])).map(([name, block]) => [
    name,
    fieldsOf(block),
  ]);
}

/** Whether two versions of a flag differ in nothing but their switches. */
export function isSameButForSwitches(one: unknown, other: unknown): boolean {
  const withoutSwitches = (written: unknown): Fields =>
    blocksOf(written).reduce(
      (definition, [name]) => withBlockField(definition, name, 'enabled', undefined),
      withField(expand(written), 'enabled', undefined),
    );
  return isSame(withoutSwitches(one), withoutSwitches(other));
}

function withBlockField(
  written: unknown,
  environment: string,
  name: string,
  value: unknown,
): Fields {
  const definition = expand(written);
  const blocks = withField(
    fieldsOf(definition['environments']),
    blockName(written, environment) ?? environment,
    unlessEmpty(withField(blockOf(written, environment), name, value)),
  );
  return withField(definition, 'environments', unlessEmpty(blocks));
}
