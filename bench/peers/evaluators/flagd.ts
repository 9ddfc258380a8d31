import { EvaluationContext } from '@openfeature/core';
import { FlagdCore } from '@openfeature/flagd-core';
import type { Evaluator, FlagSpec } from '../../evaluation/workload';

export { FlagdCore };

export function flagdFile(
  specs: readonly FlagSpec[],
  minimumAge: (index: number) => number = () => 18,
): string {
  const flags = specs.map(({ key, isOn, testsAttributes, percent, users }, index) => {
    const served = percent
      ? {
          fractional: [
            ['on', percent],
            ['off', 100 - percent],
          ],
        }
      : 'on';
    const attributes = {
      and: [{ '===': [{ var: 'country' }, 'DE'] }, { '>=': [{ var: 'age' }, minimumAge(index)] }],
    };
    const test = users ? { in: [{ var: 'targetingKey' }, users] } : testsAttributes && attributes;
    const targeting = test ? { if: [test, served, 'off'] } : percent ? served : undefined;
    return [
      key,
      {
        state: 'ENABLED',
        variants: { on: true, off: false },
        defaultVariant: isOn && !targeting ? 'on' : 'off',
        targeting,
      },
    ];
  });
  return JSON.stringify({ flags: Object.fromEntries(flags) });
}

export function flagd(specs: readonly FlagSpec[]): Evaluator<EvaluationContext> {
  const core = new FlagdCore();
  core.setConfigurations(flagdFile(specs));
  return {
    contextFor: ({ id, country, age }) => ({ targetingKey: id, country, age }),
    countEnabled(keys, contexts) {
      let count = 0;
      for (let n = 0; n < keys.length; n++)
        if (core.resolveBooleanEvaluation(keys[n], false, contexts[n]).value) count++;
      return count;
    },
  };
}
