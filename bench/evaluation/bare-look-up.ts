import { Evaluator, FlagSpec } from './workload';

/** Plain flags as properties of an object: the least that any library has to do. */
export function bareLookUp(specs: readonly FlagSpec[]): Evaluator<undefined> {
  const values: Record<string, boolean> = Object.create(null);
  for (const { key, isOn } of specs) values[key] = isOn;
  return {
    contextFor: () => undefined,
    countEnabled(keys) {
      let count = 0;
      for (let n = 0; n < keys.length; n++) if (values[keys[n]] === true) count++;
      return count;
    },
  };
}
