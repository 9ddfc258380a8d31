import { inject, InjectionToken } from '@angular/core';
import { FlagDocument, FlagTable, ReadOptions } from 'ngx-flagline/internal/core';
import { toError, warn } from '../messages';
import { Reader } from '../options';
import { FLAG_OPTIONS } from '../setup';

const MAX_LOGGED_PROBLEMS = 20;

export const FLAG_READER = new InjectionToken<Reader>('');

/** Reads a document, naming `place` in any error. */
export type ReadDocument = (document: FlagDocument, place: string) => FlagTable;

/** Reads with the set-up's reader and environment. Runs in an injection context. */
export function injectReadDocument({ format, section }: ReadOptions = {}): ReadDocument {
  const read = inject(FLAG_READER);
  const { environment } = inject(FLAG_OPTIONS);
  return (document, place) => {
    try {
      return read(document, { environment, format, section });
    } catch (cause) {
      throw new Error(`${place}: ${toError(cause).message}`, { cause });
    }
  };
}

/** Logs a set's problems, unless they are those of the `previous` answer again. */
export function logProblems(flags: FlagTable, previous?: FlagTable): void {
  flags.problems.slice(0, MAX_LOGGED_PROBLEMS).forEach(({ message }, index) => {
    if (message !== previous?.problems[index]?.message) warn(message);
  });
}
