import {
  FlagDocument,
  FlagTable,
  readLifecycle,
  ReadOptions,
  readTable,
} from 'ngx-flagline/internal/core';
import { toError, warn } from '../messages';

declare const ngDevMode: unknown;
declare const ngServerMode: unknown;

const MAX_LOGGED_PROBLEMS = 20;

/** Reads a document, naming `place` in any error. */
export function readDocument(
  document: FlagDocument,
  place: string,
  options: ReadOptions,
): FlagTable {
  try {
    // A developer wants warnings about lifecycle fields, and a server needs `serverOnly`.
    return typeof ngDevMode === 'undefined' ||
      ngDevMode ||
      typeof ngServerMode === 'undefined' ||
      ngServerMode
      ? readTable(document, options, readLifecycle)
      : readTable(document, options);
  } catch (cause) {
    throw new Error(`${place}: ${toError(cause).message}`, { cause });
  }
}

/** Logs a set's problems, unless they are those of the `previous` answer again. */
export function logProblems(flags: FlagTable, previous?: FlagTable): void {
  flags.problems.slice(0, MAX_LOGGED_PROBLEMS).forEach(({ message }, index) => {
    if (message !== previous?.problems[index]?.message) warn(message);
  });
}
