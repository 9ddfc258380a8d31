import { CompiledFlags, FlagSet } from '../deciding/flag-set';
import { FlagTable } from '../deciding/flag-table';
import { readWithAdvice } from '../detection/advise';
import { FormatName } from '../detection/detect-format';
import { Path } from '../problems/flag-error';
import { VERBOSE } from '../problems/verbose';
import { readLifecycle } from './lifecycle';
import { readNative } from './native-format';
import { readPlain } from './plain-format';
import { ReadInfo, Reading } from './reading';
import { enterSection } from './section';

/** A flag file's bytes or text, the data in it, or a set that was already read. */
export type FlagDocument = string | ArrayBuffer | ArrayBufferView | object;

/** A reader from `ngx-flagline/formats`. */
export interface FlagFormat {
  /** Not public: formats may change how they build rules. */
  readonly ɵread: (reading: Reading) => void;
  /** Absent for a reader that detects the format. */
  readonly ɵname?: FormatName;
}

export interface ReadOptions {
  /** Picks the `environments` block, ignoring letter case. Default `production`. */
  readonly environment?: string;
  /** The reader for a file that is not in Flagline's own format. */
  readonly format?: FlagFormat;
  /** The dotted path of the flags inside a larger document, such as `app.featureFlags`. */
  readonly section?: string;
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
  options: ReadOptions,
  readInfo?: ReadInfo,
  paths?: Map<string, Path>,
): FlagTable {
  return readWith(readNative, document, options, readInfo, paths);
}

/** `readTable` with no rules engine: a definition is off, with an error. A `format` works in full. */
export function readPlainTable(document: FlagDocument, options: ReadOptions): FlagTable {
  return readWith(readPlain, document, options);
}

function readWith(
  readOwnFormat: (reading: Reading) => void,
  document: FlagDocument,
  { environment, format, section }: ReadOptions,
  // A developer wants warnings about lifecycle fields, and a server needs `serverOnly`.
  readInfo: ReadInfo | undefined = VERBOSE ? readLifecycle : undefined,
  paths?: Map<string, Path>,
): FlagTable {
  if (document instanceof FlagTable) return document;
  const reading = new Reading(document, environment || 'production', readInfo, paths);
  if (section) enterSection(reading, section);
  const read = (): void => (format?.ɵread ?? readOwnFormat)(reading);
  if (VERBOSE) readWithAdvice(reading, read, format ? format.ɵname : 'native');
  else read();
  return new FlagTable(reading.entries, reading.problems);
}
