import {
  asSwitch,
  checkPrerequisites,
  Fields,
  fixedFlag,
  Flag,
  FlagError,
  isObject,
  NO_FLAGS,
  Reading,
  switchedOff,
} from 'ngx-flagline/internal/core';
import { lifecycleOf } from '../shared-fields';
import { Entry } from './entries';
import { ExtraFields } from './extra-fields';
import { isKilled, positionOf, readState, Warn } from './flag-state';

/** What sets a hand-made list apart from a hand-made map. */
export interface Dialect {
  /** The limits, and any other fields, that `readOn` follows. */
  readonly followed: readonly string[];
  /** Fails for a followed field that is misspelt or out of place. */
  refuseSlips(definition: Fields, isOn: boolean): void;
  /** The value that the dialect's own field gives. */
  ownValue?(definition: Fields): unknown;
  /** Builds a flag whose switch is on. */
  readOn(key: string, definition: Fields, value: unknown, warn: Warn): Flag;
}

/** Gives an entry's definition as it is in the environment being read. */
export type Resolve = (written: unknown, warn: Warn) => unknown;

export function defineEntries(
  reading: Reading,
  entries: readonly Entry[],
  dialect: Dialect,
  resolve: Resolve = (written) => written,
): void {
  const extras = new ExtraFields(reading);
  let unswitched = 0;

  function readFlag({ key, path, written }: Entry): Flag {
    const warn: Warn = (name, warning) => {
      warning.path.push(name);
      reading.report('warning', path, warning, key);
    };
    const definition = resolve(written, warn);
    if (!isObject(definition)) return fixedFlag(positionOf(definition) ?? asSwitch(definition));
    const state = readState(definition, warn);
    dialect.refuseSlips(definition, !!state.isOn);
    const info = lifecycleOf(definition);
    const value = dialect.ownValue?.(definition) ?? state.value ?? true;
    // With no switch, a limit is all that could have turned the flag on.
    if (state.isOn === false) extras.noteUnknown(definition, dialect.followed, path);
    else extras.refuseLimits(definition, dialect.followed, path);
    if (state.isOn === undefined) unswitched++;
    if (!state.isOn) return { otherwise: switchedOff(), values: [value, false], info };
    const flag = dialect.readOn(key, definition, value, warn);
    const isFixed = state.isPlainValue && !flag.rules && !flag.requires;
    return isFixed ? { ...fixedFlag(value), info } : { ...flag, values: [value, false], info };
  }

  for (const entry of entries) {
    const { key, path, written } = entry;
    reading.define(key, path, () => readFlag(entry), isObject(written) && isKilled(written));
  }
  checkPrerequisites(reading);
  if (unswitched && unswitched === entries.length) {
    const cause = 'every flag is off, since none has a switch such as "enabled" or "active"';
    reading.report('warning', [], new FlagError(NO_FLAGS, cause));
  }
  extras.warn();
}
