import { CompiledFlags, FlagSet } from '../deciding/flag-set';
import { readNative } from './native-format';
import { checkPrerequisites } from './prerequisites';
import { Reading } from './reading';

/** A flag file's bytes or text, the data in it, or a set that was already read. */
export type FlagDocument = string | ArrayBuffer | ArrayBufferView | object;

/** A reader from `ngx-flagline/formats`. */
export interface FlagFormat {
  /** Not public: formats may change how they build rules. */
  readonly ɵread: (reading: Reading) => void;
}

export interface ReadOptions {
  /** Picks the `environments` block, ignoring letter case. Default `production`. */
  readonly environment?: string;
  /** The reader for a file that is not in Flagline's own format. */
  readonly format?: FlagFormat;
}

/**
 * Checks and compiles a flag document. A flag with an error is left out and listed in `problems`.
 * Throws if the document is unusable as a whole; a syntax error has `line` and `column`.
 */
export function readFlags(document: FlagDocument, options: ReadOptions = {}): FlagSet {
  if (document instanceof CompiledFlags) return document;
  const reading = new Reading(document, options.environment || 'production');
  (options.format?.ɵread ?? readNative)(reading);
  checkPrerequisites(reading);
  return new CompiledFlags(reading.entries, reading.problems);
}
