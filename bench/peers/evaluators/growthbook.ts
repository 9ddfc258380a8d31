import { GrowthBookClient, UserContext } from '@growthbook/growthbook';
import { asParsed, Condition, Evaluator, FlagSpec, hasRule } from '../../evaluation/workload';

export function growthbook(specs: readonly FlagSpec[]): Evaluator<UserContext> {
  const features = specs.map((spec) => [
    spec.key,
    hasRule(spec) ? { defaultValue: false, rules: [rule(spec)] } : { defaultValue: spec.isOn },
  ]);
  const client = new GrowthBookClient().initSync({
    payload: asParsed({ features: Object.fromEntries(features) }),
  });
  return {
    contextFor: (user) => ({ attributes: { ...user } }),
    countEnabled(keys, contexts) {
      let count = 0;
      for (let n = 0; n < keys.length; n++) if (client.isOn(keys[n], contexts[n])) count++;
      return count;
    },
  };
}

/** A segment's conditions are written into each rule, which spares GrowthBook a look-up. */
function rule({ users, segment, conditions = [], percent, isSplit }: FlagSpec): object {
  const tests = [
    ...(users ? [['id', { $in: users }]] : []),
    ...[...(segment?.conditions ?? []), ...conditions].map((each) => [each.attribute, test(each)]),
  ];
  const share = percent && percent / 100;
  return {
    condition: tests.length ? Object.fromEntries(tests) : undefined,
    hashVersion: 2,
    ...(isSplit
      ? { variations: [true, false], weights: [share, 1 - share!] }
      : { force: true, coverage: share }),
  };
}

function test({ operator, value }: Condition): unknown {
  if (operator === 'endsWith') return { $regex: `${value.replaceAll('.', '\\.')}$` };
  return { is: value, atLeast: { $gte: value }, oneOf: { $in: value } }[operator];
}
