import {
  Fields,
  isObject,
  isOn,
  isSwitch,
  isSwitchedOff,
  keysAsWritten,
} from 'ngx-flagline/internal/core';
import { isDeepStrictEqual } from 'node:util';
import { settingsIn } from '../definitions/settings';
import { FlagFile } from '../opening/flag-file';
import { layoutOf } from './layout';

/**
 * One way in which an edit touches an environment. `settings` is anything that may change a result,
 * now or once the flag is switched on. `group` is a change in the value of a group around the flag.
 */
export type Effect = 'notes' | 'switched-off' | 'group' | 'settings';

const NOTES = ['description', 'owner', 'kind', 'createdAt', 'removeBy', 'deprecated'];

/** What an edit does in one environment, however it was written. Empty if nothing. */
export function effectsIn(before: FlagFile, after: FlagFile, environment: string): Set<Effect> {
  const [old, current] = [before, after].map((file) => standingsIn(file, environment));
  const effects = new Set<Effect>();
  for (const key of new Set([...old.keys(), ...current.keys()])) {
    const [was, is] = [old.get(key), current.get(key)];
    if (!was || !is) effects.add('settings');
    else if (was.isGroup || is.isGroup) {
      if (!isDeepStrictEqual(was, is)) effects.add('group');
    } else {
      definitionEffects(was.written, is.written, environment).forEach((each) => effects.add(each));
      if (!isDeepStrictEqual(was.segments, is.segments)) effects.add('settings');
      if (was.health !== is.health) effects.add(is.isOff ? 'switched-off' : 'settings');
    }
  }
  return effects;
}

/** The same for two versions of one flag, apart from the file that they stand in. */
export function definitionEffects(before: unknown, after: unknown, environment: string): Effect[] {
  if (before === after) return [];
  if (before === undefined || after === undefined) return ['settings'];
  if (after === false && typeof before === 'string' && isSwitch(before)) return ['switched-off'];
  const [was, is] = [before, after].map((written) => partsOf(settingsIn(written, environment)));
  const effects: Effect[] = [];
  if (!isDeepStrictEqual(was.notes, is.notes)) effects.push('notes');
  if (!isDeepStrictEqual(was.decisive, is.decisive)) effects.push('settings');
  if (was.isOff !== is.isOff) effects.push(is.isOff ? 'switched-off' : 'settings');
  return effects;
}

interface Standing {
  /** For a group, its value. */
  readonly written: unknown;
  readonly isGroup: boolean;
  /** A flag with an error is left out, unless a kill switch keeps it off. */
  readonly health: 'sound' | 'kept-off' | 'left-out';
  /** Off for everyone, by its own switch or by that of a flag that it requires. */
  readonly isOff: boolean;
  /** The expression of each segment that its rules name. */
  readonly segments: readonly unknown[];
}

function standingsIn(file: FlagFile, environment: string): Map<string, Standing> {
  const flags = file.read(environment);
  const definitions = layoutOf(file, environment)?.flags;
  const errors = flags.problems.filter(({ severity }) => severity === 'error');
  const broken = new Set(errors.map(({ key }) => key));
  const isKilled = (key: string): boolean =>
    isSwitchedOff(settingsIn(definitions?.get(key)?.definition, environment));
  const { segments } = file.data as Fields;
  const standingOf = (key: string): Standing => {
    const definition = definitions?.get(key)?.definition;
    const { rules, requires } = settingsIn(definition, environment);
    return {
      written: definitions?.has(key) ? definition : flags.evaluate(key).value,
      isGroup: !definitions?.has(key),
      health: !broken.has(key) ? 'sound' : flags.describe(key) ? 'kept-off' : 'left-out',
      isOff: isKilled(key) || (Array.isArray(requires) && requires.some(isKilled)),
      segments: (Array.isArray(rules) ? rules : [])
        .filter((rule) => isObject(rule) && typeof rule['segment'] === 'string')
        .map((rule) => (segments as Fields | undefined)?.[rule.segment]),
    };
  };
  return new Map(
    [...(definitions?.keys() ?? []), ...flags.keys].map((key) => [key, standingOf(key)]),
  );
}

/** Settings with what is implied spelt out, so that two ways to write one thing are equal. */
function partsOf(settings: Fields): { notes: unknown[]; decisive: Fields; isOff: boolean } {
  const { enabled = true, rules = [], requires = [], serverOnly = false, ...rest } = settings;
  const hasRules = Array.isArray(rules) && rules.length > 0;
  return {
    notes: NOTES.map((name) => rest[name]),
    decisive: {
      ...(!('variants' in rest) && { default: !hasRules }),
      ...Object.fromEntries(Object.entries(rest).filter(([name]) => !NOTES.includes(name))),
      rules: hasRules ? rules.map(withOrderedSplit) : rules,
      requires,
      serverOnly,
    },
    isOff: !isOn(enabled),
  };
}

function withOrderedSplit(rule: unknown): unknown {
  return isObject(rule) && isObject(rule['split']) ? [rule, keysAsWritten(rule['split'])] : rule;
}
