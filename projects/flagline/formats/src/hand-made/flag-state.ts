import {
  asSwitch,
  at,
  Fields,
  fieldsMeaning,
  FlagError,
  frozenCopy,
  isOn,
  isSwitch,
  keysAsWritten,
  meaningOf,
  PROBABLE_MISTAKE,
  quote,
  repeatedKey,
} from 'ngx-flagline/internal/core';

/** What a hand-made flag's switch and value say. */
export interface FlagState {
  /** Undefined if no field says. */
  readonly isOn?: boolean;
  /** Undefined for a flag that is only on or off. */
  readonly value?: unknown;
  /** The flag is a value with no switch, so it is on only if the value says so. */
  readonly isPlainValue?: boolean;
}

export type Warn = (field: string, warning: FlagError) => void;

const ON_WORDS = /^(enabled?|active|y)$/i;
const OFF_WORDS = /^(disabled?|inactive|n)$/i;

/** Whether one of a flag's switches is plainly off, which holds even if the flag has an error. */
export function isKilled(definition: Fields): boolean {
  return fieldsMeaning(definition, 'switch', 'offSwitch').some((name) => {
    const position = positionOf(definition[name]);
    return meaningOf(name) === 'switch' ? position !== true : position !== false;
  });
}

export function readState(definition: Fields, warn: Warn): FlagState {
  const isSwitchedOn = readSwitches(definition, warn);
  const given = (name: string): boolean => definition[name] != null && definition[name] !== '';
  const [valueName] = fieldsMeaning(definition, 'value').filter(given);
  const [defaultName] = fieldsMeaning(definition, 'default').filter(given);
  const name = valueName ?? defaultName;
  if (name === undefined) return { isOn: isSwitchedOn };
  const value = frozenCopy(definition[name]);
  const isBoolean = typeof value === 'boolean' || /^(true|false)$/i.test(textOf(value));
  if (!isBoolean) return { isOn: isSwitchedOn ?? true, value, isPlainValue: !isSwitchedOn };
  if (isSwitchedOn === undefined || valueName)
    return { isOn: isOn(value) && (isSwitchedOn ?? true) };
  // Some apps serve a default while the flag is enabled, and others only when they cannot ask.
  if (isSwitchedOn && !isOn(value))
    warn(name, new FlagError(PROBABLE_MISTAKE, 'this is false, but the switch turns the flag on'));
  return { isOn: isSwitchedOn };
}

/** On if every switch is. */
function readSwitches(definition: Fields, warn: Warn): boolean | undefined {
  const names = fieldsMeaning(definition, 'switch', 'offSwitch');
  if (!names.length) return readStateField(definition, warn);
  const written = keysAsWritten(definition);
  const positions = names.map((name) => {
    // The parser itself lets no second `enabled` overrule one that is off.
    if (name !== 'enabled' && written.indexOf(name) !== written.lastIndexOf(name))
      throw repeatedKey(name);
    const position = positionOf(definition[name]) ?? at(name, definition[name], asSwitch);
    return meaningOf(name) === 'switch' ? position : !position;
  });
  return positions.every(Boolean);
}

function readStateField(definition: Fields, warn: Warn): boolean | undefined {
  const names = fieldsMeaning(definition, 'state');
  const positions = names.map((name) => positionOf(definition[name]));
  if (positions.some((position) => position !== undefined)) return !positions.includes(false);
  if (!names.length || fieldsMeaning(definition, 'value', 'default').length) return undefined;
  const cause = `${quote(definition[names[0]])} is neither on nor off, so the flag is off`;
  warn(names[0], new FlagError(PROBABLE_MISTAKE, cause));
  return false;
}

/** Undefined for a value that is neither on nor off. */
export function positionOf(value: unknown): boolean | undefined {
  if (isSwitch(value)) return isOn(value);
  if (ON_WORDS.test(textOf(value))) return true;
  return OFF_WORDS.test(textOf(value)) ? false : undefined;
}

function textOf(value: unknown): string {
  return typeof value === 'string' ? value.trim() : '';
}
