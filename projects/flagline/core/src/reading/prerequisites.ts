import { BROKEN_DEPENDENCY, CYCLE, TOO_DEEP, UNKNOWN_NAME } from '../problems/codes';
import { FlagError, quote } from '../problems/flag-error';
import { VERBOSE } from '../problems/verbose';
import { MAX_DEPTH } from './limits';
import { canSuggest, Reading } from './reading';

/**
 * Rejects each flag whose prerequisites are unknown, broken, circular or too deep. It works upward
 * one level at a time, and the limit on levels keeps that linear.
 */
export function checkPrerequisites(reading: Reading): void {
  const { entries, broken } = reading;
  const unchecked = new Map<string, string[]>();
  const isUnchecked = (key: string): boolean => unchecked.has(key);
  entries.forEach(
    ({ flag }, key) =>
      flag.requires &&
      unchecked.set(
        key,
        flag.requires.map(({ key }) => key),
      ),
  );

  function reject(key: string, error: FlagError): void {
    error.path.push('requires');
    reading.reject(key, entries.get(key)!.path, error);
  }

  function missing(key: string): FlagError {
    return broken.has(key)
      ? new FlagError(BROKEN_DEPENDENCY, VERBOSE && `${quote(key)} has an error`)
      : new FlagError(
          UNKNOWN_NAME,
          VERBOSE && `unknown flag ${quote(key)}`,
          key,
          VERBOSE && canSuggest(reading) && entries.keys(),
        );
  }

  const nextLevel = (): [string, string[]][] =>
    [...unchecked].filter(([, keys]) => !keys.some(isUnchecked));
  let level = nextLevel();
  for (let depth = 0; level.length && depth < MAX_DEPTH; depth++, level = nextLevel()) {
    for (const [key, keys] of level) {
      const absent = keys.find((required) => !entries.has(required));
      if (absent !== undefined) reject(key, missing(absent));
      unchecked.delete(key);
    }
  }
  unchecked.forEach((keys, key) =>
    reject(
      key,
      level.length
        ? new FlagError(TOO_DEEP, VERBOSE && 'the chain is over the limit of 64 levels')
        : new FlagError(CYCLE, VERBOSE && `${quote(keys.find(isUnchecked))} leads into a cycle`),
    ),
  );
}
