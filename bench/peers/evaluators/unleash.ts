import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import type { Context } from 'unleash-client';
import type { Evaluator, FlagSpec } from '../../evaluation/workload';

// The bare evaluator, with no metrics or events around it. The package does not export it by name.
const require = createRequire(import.meta.url);
const lib = dirname(require.resolve('unleash-client'));
const { default: Client } = require(join(lib, 'client.js'));
const { defaultStrategies } = require(join(lib, 'strategy/index.js'));

export function unleash(specs: readonly FlagSpec[]): Evaluator<Context> {
  const features = specs.map(({ key, isOn, testsAttributes, percent, users }) => {
    const attributes = [
      { contextName: 'country', operator: 'IN', values: ['DE'] },
      { contextName: 'age', operator: 'NUM_GTE', value: '18' },
    ];
    const constraints = users
      ? [{ contextName: 'userId', operator: 'IN', values: users }]
      : testsAttributes
        ? attributes
        : [];
    const rollout = {
      name: 'flexibleRollout',
      parameters: { rollout: percent, stickiness: 'userId', groupId: key },
      constraints,
    };
    const strategies = percent
      ? [rollout]
      : constraints.length
        ? [{ name: 'default', constraints }]
        : [];
    return [key, { name: key, enabled: isOn, strategies }];
  });
  const byName = JSON.parse(JSON.stringify(Object.fromEntries(features)));
  const client = new Client({ getToggle: (name: string) => byName[name] }, defaultStrategies);
  const off = (): boolean => false;
  return {
    contextFor: ({ id, country, age }) => ({ userId: id, properties: { country, age } }),
    countEnabled(keys, contexts) {
      let count = 0;
      for (let n = 0; n < keys.length; n++)
        if (client.isEnabled(keys[n], contexts[n], off)) count++;
      return count;
    },
  };
}
