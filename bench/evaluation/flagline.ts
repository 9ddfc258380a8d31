import { FlagContext, readFlags } from 'ngx-flagline/core';
import { Condition, Evaluator, FlagSpec, hasRule, segmentsOf } from './workload';

export function flaglineFile(specs: readonly FlagSpec[]): string {
  const segments = segmentsOf(specs).map(({ name, conditions }) => [name, expression(conditions)]);
  const flags = specs.map((spec) => [spec.key, hasRule(spec) ? definition(spec) : spec.isOn]);
  return JSON.stringify({
    version: 1,
    segments: Object.fromEntries(segments),
    flags: Object.fromEntries(flags),
  });
}

function definition({ users, segment, conditions, percent, isSplit }: FlagSpec): object {
  const tests = { users, segment: segment?.name, when: conditions && expression(conditions) };
  if (!isSplit) return { rules: [{ ...tests, rollout: percent }] };
  return {
    variants: { on: true, off: false },
    default: 'off',
    rules: [{ ...tests, split: { on: percent, off: 100 - percent! } }],
  };
}

function expression(conditions: readonly Condition[]): string {
  const tests = conditions.map(({ attribute, operator, value }) => {
    const [actual, wanted] = [`user.${attribute}`, JSON.stringify(value).replaceAll('"', "'")];
    return {
      is: `${actual} === ${wanted}`,
      endsWith: `${actual}.endsWith(${wanted})`,
      atLeast: `${actual} >= ${wanted}`,
      oneOf: `${wanted}.includes(${actual})`,
    }[operator];
  });
  return tests.join(' && ');
}

export function flagline(specs: readonly FlagSpec[]): Evaluator<FlagContext> {
  const flags = readFlags(flaglineFile(specs));
  return {
    contextFor: (user) => ({ user: { ...user } }),
    countEnabled(keys, contexts) {
      let count = 0;
      for (let n = 0; n < keys.length; n++) if (flags.isEnabled(keys[n], contexts[n])) count++;
      return count;
    },
  };
}
