import {
  asText,
  at,
  environmentsOf,
  fail,
  failAt,
  Fields,
  fieldsMeaning,
  FlagError,
  hasSwitch,
  isObject,
  isSameEnvironment,
  isSharedBlock,
  keysAsWritten,
  namesFor,
  PROBABLE_MISTAKE,
  quote,
  repeatedKey,
} from 'ngx-flagline/internal/core';
import { isKilled, positionOf, Warn } from './flag-state';

/** A flag's definition as it is in one environment, with no word of the others. */
export function inEnvironment(written: unknown, environment: string, warn: Warn): unknown {
  if (!isObject(written)) return asDefinition(written);
  const found = environmentsOf(written, environment);
  if (!found) return written;
  const [field] = found.fields;
  const rest = without(written, found.fields);
  return Array.isArray(found.written)
    ? at(field, found.written, (names) => byList(rest, names, environment))
    : byBlocks(rest, found.written as Fields, environment, field, warn);
}

export function isListedIn(environment: string, names: readonly unknown[]): boolean {
  return names.some(
    (name) =>
      typeof name === 'string' &&
      (/^(\*|all)$/i.test(name) || isSameEnvironment(name, environment)),
  );
}

function byList(rest: Fields, names: readonly unknown[], environment: string): Fields {
  names.forEach((name, index) => at(index, name, asText));
  if (!names.length && hasSwitch(rest) && !isKilled(rest))
    fail(PROBABLE_MISTAKE, 'an empty list may mean every environment or none. Write ["*"] for all');
  if (!isListedIn(environment, names)) return switchedOff(rest);
  return hasSwitch(rest) ? rest : { ...rest, enabled: true };
}

function byBlocks(
  rest: Fields,
  blocks: Fields,
  environment: string,
  field: string,
  warn: Warn,
): Fields {
  const names = keysAsWritten(blocks);
  const [own, twin] = namesFor(environment, names);
  if (twin !== undefined) throw repeatedKey(field);
  const name = own ?? names.find(isSharedBlock);
  if (name === undefined) {
    if (fieldsMeaning(rest, 'default').length && !hasSwitch(rest)) return rest;
    if (!hasSwitch(rest) || isKilled(rest)) return switchedOff(rest);
    const cause = `the flag is switched on but has no entry for ${quote(environment)}, which may mean on or off`;
    return failAt(field, () => fail(PROBABLE_MISTAKE, cause));
  }
  const block = isObject(blocks[name]) ? blocks[name] : asDefinition(blocks[name]);
  if (!isKilled(rest)) return { ...without(rest, fieldsMeaning(rest, 'default')), ...block };
  if (!isKilled(block))
    warn(
      field,
      new FlagError(PROBABLE_MISTAKE, "the flag's own switch is off, and overrules this"),
    );
  return rest;
}

/** A number is a value even if it is 0 or 1, and a flag with that value is then off or on. */
function asDefinition(written: unknown): Fields {
  const position = typeof written === 'number' ? undefined : positionOf(written);
  return position === undefined && written !== null
    ? { value: written }
    : { enabled: position ?? false };
}

function switchedOff(definition: Fields): Fields {
  return { ...definition, enabled: false };
}

function without(definition: Fields, names: readonly string[]): Fields {
  return Object.fromEntries(Object.entries(definition).filter(([name]) => !names.includes(name)));
}
