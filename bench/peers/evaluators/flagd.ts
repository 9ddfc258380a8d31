import { EvaluationContext } from '@openfeature/core';
import { FlagdCore } from '@openfeature/flagd-core';
import { Condition, Evaluator, FlagSpec, hasRule, segmentsOf } from '../../evaluation/workload';

export { FlagdCore };

const OPERATORS = { is: '===', endsWith: 'ends_with', atLeast: '>=', oneOf: 'in' };

export function flagdFile(specs: readonly FlagSpec[]): string {
  const segments = segmentsOf(specs).map(({ name, conditions }) => [
    name,
    allOf(conditions.map(test)),
  ]);
  const flags = specs.map((spec) => [
    spec.key,
    {
      state: 'ENABLED',
      variants: { on: true, off: false },
      defaultVariant: spec.isOn && !hasRule(spec) ? 'on' : 'off',
      targeting: hasRule(spec) ? targeting(spec) : undefined,
    },
  ]);
  return JSON.stringify({
    $evaluators: Object.fromEntries(segments),
    flags: Object.fromEntries(flags),
  });
}

function targeting({ users, segment, conditions = [], percent }: FlagSpec): unknown {
  const tests = [
    ...(users ? [{ in: [{ var: 'targetingKey' }, users] }] : []),
    ...(segment ? [{ $ref: segment.name }] : []),
    ...conditions.map(test),
  ];
  const served = percent
    ? { fractional: Object.entries({ on: percent, off: 100 - percent }) }
    : 'on';
  return tests.length ? { if: [allOf(tests), served, 'off'] } : served;
}

function test({ attribute, operator, value }: Condition): object {
  return { [OPERATORS[operator]]: [{ var: attribute }, value] };
}

function allOf(tests: object[]): object {
  return tests.length === 1 ? tests[0] : { and: tests };
}

export function flagd(specs: readonly FlagSpec[]): Evaluator<EvaluationContext> {
  const core = new FlagdCore();
  core.setConfigurations(flagdFile(specs));
  return {
    contextFor: ({ id, ...attributes }) => ({ targetingKey: id, ...attributes }),
    countEnabled(keys, contexts) {
      let count = 0;
      for (let n = 0; n < keys.length; n++)
        if (core.resolveBooleanEvaluation(keys[n], false, contexts[n]).value) count++;
      return count;
    },
  };
}
