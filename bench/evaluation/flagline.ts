import { FlagContext, readFlags } from 'ngx-flagline/core';
import { Evaluator, FlagSpec } from './workload';

/** `minimumAge` lets a caller give each flag an expression of its own. */
export function flaglineFile(
  specs: readonly FlagSpec[],
  minimumAge: (index: number) => number = () => 18,
): string {
  const flags = specs.map(({ key, isOn, testsAttributes, percent: rollout, users }, index) => {
    const when = testsAttributes
      ? `user.country === 'DE' && user.age >= ${minimumAge(index)}`
      : undefined;
    return [key, when || rollout || users ? { rules: [{ when, rollout, users }] } : isOn];
  });
  return JSON.stringify({ version: 1, flags: Object.fromEntries(flags) });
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
