import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import type { Context } from 'unleash-client';
import {
  asParsed,
  Condition,
  Evaluator,
  FlagSpec,
  hasRule,
  segmentsOf,
} from '../../evaluation/workload';

// The bare evaluator, with no metrics or events around it. The package does not export it by name.
const require = createRequire(import.meta.url);
const lib = dirname(require.resolve('unleash-client'));
const { default: Client } = require(join(lib, 'client.js'));
const { defaultStrategies } = require(join(lib, 'strategy/index.js'));

const OPERATORS = { is: 'IN', oneOf: 'IN', endsWith: 'STR_ENDS_WITH', atLeast: 'NUM_GTE' };

export function unleash(specs: readonly FlagSpec[]): Evaluator<Context> {
  const features = specs.map((spec) => [
    spec.key,
    { name: spec.key, enabled: spec.isOn, strategies: hasRule(spec) ? [strategy(spec)] : [] },
  ]);
  const segments = segmentsOf(specs).map(({ name, conditions }) => [
    name,
    { constraints: conditions.map(constraint) },
  ]);
  const [featureNamed, segmentNamed] = asParsed([features, segments].map(Object.fromEntries));
  const repository = {
    getToggle: (name: string): unknown => featureNamed[name],
    getSegment: (name: string): unknown => segmentNamed[name],
  };
  const client = new Client(repository, defaultStrategies);
  const off = (): boolean => false;
  const isOn: (key: string, context: Context) => boolean = specs[0].isSplit
    ? (key, context) => client.getVariant(key, context).name === 'on'
    : (key, context) => client.isEnabled(key, context, off);
  return {
    contextFor: ({ id, ...properties }) => ({ userId: id, properties }),
    countEnabled(keys, contexts) {
      let count = 0;
      for (let n = 0; n < keys.length; n++) if (isOn(keys[n], contexts[n])) count++;
      return count;
    },
  };
}

function strategy({ key, users, segment, conditions = [], percent, isSplit }: FlagSpec): object {
  const tests = {
    segments: segment && [segment.name],
    constraints: [
      ...(users ? [{ contextName: 'userId', operator: 'IN', values: users }] : []),
      ...conditions.map(constraint),
    ],
  };
  if (!percent) return { name: 'default', ...tests };
  const sticky = { stickiness: 'userId', groupId: key };
  if (!isSplit)
    return { name: 'flexibleRollout', parameters: { ...sticky, rollout: percent }, ...tests };
  const variants = [
    { name: 'on', weight: percent * 10 },
    { name: 'off', weight: 1000 - percent * 10 },
  ];
  return { name: 'default', parameters: sticky, variants, ...tests };
}

function constraint({ attribute, operator, value }: Condition): object {
  const wanted = operator === 'atLeast' ? { value: String(value) } : { values: [value].flat() };
  return { contextName: attribute, operator: OPERATORS[operator], ...wanted };
}
