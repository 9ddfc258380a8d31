import { BROKEN_DEPENDENCY, CYCLE, TOO_DEEP, UNKNOWN_NAME } from '../problems/codes';
import { FlagError, quote } from '../problems/flag-error';
import { VERBOSE } from '../problems/verbose';
import { MAX_DEPTH } from './limits';
import { canSuggest, Reading } from './reading';

/**
 * Rejects each flag whose prerequisites are unknown, broken, circular or too deep. It works upward
 * from the flags that require nothing, so it is linear and needs no recursion.
 */
export function checkPrerequisites(reading: Reading): void {
  const { entries, broken } = reading;
  const waitingFor = new Map<string, number>();
  const dependants = new Map<string, string[]>();
  const depths = new Map<string, number>();

  function reject(key: string, error: FlagError): void {
    error.path.push('requires');
    reading.reject(key, entries.get(key)!.path, error);
  }

  function findError(key: string): FlagError | undefined {
    let depth = 0;
    for (const { key: required } of entries.get(key)!.flag.requires!) {
      if (!entries.has(required)) {
        const known = VERBOSE && canSuggest(reading) && entries.keys();
        return broken.has(required)
          ? new FlagError(BROKEN_DEPENDENCY, VERBOSE && `${quote(required)} has an error`)
          : new FlagError(
              UNKNOWN_NAME,
              VERBOSE && `unknown flag ${quote(required)}`,
              required,
              known,
            );
      }
      depth = Math.max(depth, (depths.get(required) ?? 0) + 1);
    }
    depths.set(key, depth);
    return depth > MAX_DEPTH
      ? new FlagError(TOO_DEEP, VERBOSE && 'the chain is over the limit of 64 levels')
      : undefined;
  }

  entries.forEach(({ flag }, key) => {
    if (!flag.requires) return;
    const unchecked = flag.requires.filter(({ key }) => entries.get(key)?.flag.requires);
    waitingFor.set(key, unchecked.length);
    for (const { key: required } of unchecked) {
      if (!dependants.get(required)?.push(key)) dependants.set(required, [key]);
    }
  });

  const ready = [...waitingFor.keys()].filter((key) => !waitingFor.get(key));
  for (const key of ready) {
    const error = findError(key);
    if (error) reject(key, error);
    for (const dependant of dependants.get(key) ?? []) {
      const left = waitingFor.get(dependant)! - 1;
      waitingFor.set(dependant, left);
      if (!left) ready.push(dependant);
    }
  }

  for (const [key, left] of waitingFor) {
    if (!left) continue;
    const next =
      VERBOSE && entries.get(key)!.flag.requires!.find(({ key }) => waitingFor.get(key))!;
    reject(key, new FlagError(CYCLE, next && `${quote(next.key)} leads into a cycle`));
  }
}
