import { Flag } from 'ngx-flagline/internal/core';
import { experimentsOf, FlagFile } from 'ngx-flagline/internal/flag-file';
import { resultText } from './result-text';

const resultsByFlag = new WeakMap<Flag, ReadonlySet<string>>();
const namesByFile = new WeakMap<FlagFile, ReadonlySet<string>>();

/** The results that the file gives the flag, as they are stored. */
export function declaredResults(flag: Flag): ReadonlySet<string> {
  let results = resultsByFlag.get(flag);
  if (!results) {
    const values = [
      true,
      false,
      flag.otherwise.value,
      flag.disabled?.value,
      ...(flag.values ?? []),
    ];
    const variants = flag.info?.variants?.keys() ?? [];
    results = new Set([...variants, ...values.map((value) => resultText({ value }))]);
    resultsByFlag.set(flag, results);
  }
  return results;
}

/** The experiments' goals and guards, such as `order.total`, and each conversion that one may mean. */
export function declaredMetrics(file: FlagFile): ReadonlySet<string> {
  let names = namesByFile.get(file);
  if (!names) {
    const metrics = [...experimentsOf(file).values()].flatMap(({ goals, guards }) => [
      ...goals,
      ...guards,
    ]);
    names = new Set(metrics.flatMap((metric) => [metric, metric.replace(/\.[^.]*$/, '')]));
    namesByFile.set(file, names);
  }
  return names;
}
