import {
  CompiledFlags,
  Evaluation,
  Fields,
  Flag,
  FlagSet,
  isSwitchedOff,
  keysAsWritten,
  NO_RESULT,
  Prerequisite,
  result,
  switchedOff,
} from 'ngx-flagline/internal/core';
import { settingsIn } from '../../definitions/settings';
import { writtenAt, WrittenRule, writtenSegments } from '../../definitions/written';
import { FlagFile } from '../../opening/flag-file';
import { Audience, audienceOf } from './audience';

export interface Share {
  readonly served: Evaluation;
  readonly percent: number;
}

export interface PlannedRule {
  readonly audience: Audience;
  /** One, unless the rule is a split. */
  readonly shares: readonly Share[];
}

/** What a flag serves in one environment, and would serve once switched on, as data. */
export interface Plan {
  readonly state: 'absent' | 'broken' | 'off' | 'on';
  readonly requires: readonly Prerequisite[];
  readonly rules: readonly PlannedRule[];
  /** Another format's rules are compiled to functions, which tell nothing. */
  readonly hasForeignRules: boolean;
  /** Served when no rule wins. */
  readonly otherwise: Evaluation;
  /** Served in any state but `on`, and when a prerequisite is not met. */
  readonly disabled: Evaluation;
  readonly isServerOnly: boolean;
}

export type Plans = (key: string) => Plan;

const ABSENT: Plan = {
  state: 'absent',
  requires: [],
  rules: [],
  hasForeignRules: false,
  otherwise: NO_RESULT,
  disabled: NO_RESULT,
  isServerOnly: false,
};

export function plansOf(file: FlagFile, flags: FlagSet, environment: string, now: number): Plans {
  const { entries, paths, problems } = flags as CompiledFlags;
  const broken = new Set(problems.map(({ key, severity }) => severity === 'error' && key));
  const segments = writtenSegments(file) ?? {};

  function planOf(key: string): Plan {
    const flag = entries.get(key);
    if (!flag) return broken.has(key) ? { ...ABSENT, state: 'broken' } : ABSENT;
    const compiled = compiledPlan(flag);
    if (broken.has(key) && compiled.state === 'off') return { ...compiled, state: 'broken' };
    if (file.format !== 'native' || !flag.disabled) return compiled;
    // A flag that is switched off is compiled without its rules, so they are taken from the file.
    const settings = settingsIn(writtenAt(file, paths.get(key)!), environment);
    const rules = (settings['rules'] ?? []) as readonly WrittenRule[];
    const salt = (settings['salt'] as string | undefined) ?? key;
    return {
      ...compiled,
      state: isSwitchedOff(settings) ? 'off' : 'on',
      rules: rules.map((rule) => ({
        audience: audienceOf(rule, salt, segments, now),
        shares: sharesOf(rule, flag),
      })),
      hasForeignRules: false,
      otherwise: defaultOf(settings, flag, rules.length > 0),
      disabled: flag.disabled,
    };
  }
  return planOf;
}

export const NO_PLANS: Plans = () => ABSENT;

function compiledPlan({ otherwise, rules, requires = [], disabled, info }: Flag): Plan {
  const isKilled = !rules && otherwise.reason === 'DISABLED';
  // A bare `false` is the short way to write a switch that is off.
  const isBareSwitch = !rules && !requires.length && !disabled && otherwise.value === false;
  const isOff = isKilled || isBareSwitch;
  return {
    state: isOff ? 'off' : 'on',
    requires,
    rules: [],
    hasForeignRules: !!rules,
    otherwise: isOff ? result(otherwise.value === false || otherwise.value, 'STATIC') : otherwise,
    disabled: isOff ? otherwise : (disabled ?? whenSwitchedOff(otherwise, requires)),
    isServerOnly: !!info?.serverOnly,
  };
}

/** A bare value stays when it gets a switch, but another format's unmet flag is false. */
function whenSwitchedOff({ value }: Evaluation, requires: readonly Prerequisite[]): Evaluation {
  return value === true || requires.length ? switchedOff() : result(value, 'DISABLED');
}

function defaultOf(settings: Fields, flag: Flag, hasRules: boolean): Evaluation {
  const written = settings['default'];
  if (written === undefined) return result(!hasRules, 'DEFAULT');
  return flag.info?.variants ? variantOf(flag, written as string) : result(written, 'DEFAULT');
}

function sharesOf({ value = true, variant, split }: WrittenRule, flag: Flag): Share[] {
  if (split)
    return keysAsWritten(split)
      .filter((name) => split[name] > 0)
      .map((name) => ({ served: variantOf(flag, name), percent: split[name] }));
  const served = variant === undefined ? result(value, 'STATIC') : variantOf(flag, variant);
  return [{ served, percent: 100 }];
}

function variantOf({ info }: Flag, name: string): Evaluation {
  return result(info!.variants!.get(name), 'STATIC', name);
}
