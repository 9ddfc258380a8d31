import { CompiledFlags, FlagSet } from '../deciding/flag-set';
import { FlagTable } from '../deciding/flag-table';
import { Path } from '../problems/flag-error';
import { readLifecycle } from './lifecycle';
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
  const paths = new Map<string, Path>();
  const { entries, problems } = readTable(document, options, readLifecycle, paths);
  return new CompiledFlags(entries, problems, paths);
}

/** As much of `readFlags` as deciding needs, which is all that a released app downloads. */
export function readTable(
  document: FlagDocument,
  { environment, format }: ReadOptions,
  readInfo?: Reading['readInfo'],
  paths?: Reading['paths'],
): FlagTable {
  if (document instanceof FlagTable) return document;
  const reading = new Reading(document, environment || 'production', readInfo, paths);
  (format?.ɵread ?? readNative)(reading);
  checkPrerequisites(reading);
  return new FlagTable(reading.entries, reading.problems);
}
