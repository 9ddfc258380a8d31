import { BROKEN_DEPENDENCY, CYCLE, TOO_DEEP, UNKNOWN_NAME } from '../problems/codes';
import { FlagError, quote } from '../problems/flag-error';
import { VERBOSE } from '../problems/verbose';
import { MAX_DEPTH } from './limits';
import { canSuggest, Reading } from './reading';

/** A flag that has prerequisites. */
interface Dependant {
  readonly key: string;
  readonly requires: readonly string[];
  /** Those that require it. */
  readonly above: Dependant[];
  /** How many of its prerequisites are not checked yet. */
  waitingFor: number;
  depth: number;
}

/**
 * Rejects each flag whose prerequisites are unknown, broken, circular or too deep. It works upward
 * from the flags that require nothing, so it is linear and needs no recursion.
 * A format that can give a flag `requires` must end with this, since `decider` relies on it.
 */
export function checkPrerequisites(reading: Reading): void {
  const { entries, broken } = reading;
  const dependants = new Map<string, Dependant>();

  function reject(key: string, error: FlagError): void {
    error.path.push('requires');
    reading.reject(key, reading.paths?.get(key)?.slice(reading.root.length) ?? [], error);
  }

  function missing(key: string): FlagError {
    const known = VERBOSE && canSuggest(reading) && entries.keys();
    return broken.has(key)
      ? new FlagError(BROKEN_DEPENDENCY, VERBOSE && `${quote(key)} has an error`)
      : new FlagError(UNKNOWN_NAME, VERBOSE && `unknown flag ${quote(key)}`, key, known);
  }

  entries.forEach((flag, key) => {
    const requires = flag.requires?.map(({ key }) => key);
    if (requires) dependants.set(key, { key, requires, above: [], waitingFor: 0, depth: 1 });
  });
  dependants.forEach((each) => {
    for (const key of each.requires) {
      const required = dependants.get(key);
      if (!required) continue;
      required.above.push(each);
      each.waitingFor++;
    }
  });

  const ready = [...dependants.values()].filter(({ waitingFor }) => !waitingFor);
  for (const { key, requires, above, depth } of ready) {
    const absent = requires.find((required) => !entries.has(required));
    if (absent !== undefined) reject(key, missing(absent));
    else if (depth > MAX_DEPTH)
      reject(key, new FlagError(TOO_DEEP, VERBOSE && 'the chain is over the limit of 64 levels'));
    dependants.delete(key);
    for (const next of above) {
      // Flags come in order of depth, so the last one to get here is the deepest.
      next.depth = depth + 1;
      next.waitingFor--;
      if (next.waitingFor === 0) ready.push(next);
    }
  }

  // Whatever is left never became ready.
  dependants.forEach(({ key, requires }) => {
    const next = VERBOSE && requires.find((required) => dependants.has(required));
    reject(key, new FlagError(CYCLE, VERBOSE && `${quote(next)} leads into a cycle`));
  });
}
