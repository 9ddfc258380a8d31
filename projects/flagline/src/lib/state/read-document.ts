import {
  FlagDocument,
  readFlags,
  ReadOptions,
  ɵCompiledFlags as CompiledFlags,
} from 'ngx-flagline/core';
import { toError, warn } from '../messages';

const MAX_LOGGED_PROBLEMS = 20;

/** Reads a document, naming `place` in any error. */
export function readDocument(
  document: FlagDocument,
  place: string,
  options: ReadOptions,
): CompiledFlags {
  try {
    return readFlags(document, options) as CompiledFlags;
  } catch (cause) {
    throw new Error(`${place}: ${toError(cause).message}`, { cause });
  }
}

/** Logs a set's problems, unless they are those of the `previous` answer again. */
export function logProblems(flags: CompiledFlags, previous?: CompiledFlags): void {
  flags.problems.slice(0, MAX_LOGGED_PROBLEMS).forEach(({ message }, index) => {
    if (message !== previous?.problems[index]?.message) warn(message);
  });
}
