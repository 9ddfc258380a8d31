import { GrowthBookClient, UserContext } from '@growthbook/growthbook';
import type { Evaluator, FlagSpec } from '../../evaluation/workload';

export function growthbook(specs: readonly FlagSpec[]): Evaluator<UserContext> {
  const features = specs.map(({ key, isOn, testsAttributes, percent, users }) => {
    const condition = users
      ? { id: { $in: users } }
      : testsAttributes
        ? { country: 'DE', age: { $gte: 18 } }
        : undefined;
    const rule = { condition, force: true, coverage: percent && percent / 100, hashVersion: 2 };
    return [
      key,
      condition || percent ? { defaultValue: false, rules: [rule] } : { defaultValue: isOn },
    ];
  });
  const client = new GrowthBookClient().initSync({
    payload: JSON.parse(JSON.stringify({ features: Object.fromEntries(features) })),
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
