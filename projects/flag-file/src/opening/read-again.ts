import {
  CompiledFlags,
  Fields,
  Flag,
  isObject,
  Path,
  Reading,
  readLifecycle,
  readNative,
  readWithAdvice,
} from 'ngx-flagline/internal/core';
import { FlagFile } from './flag-file';

/** A version of a file, and its flags in one environment. */
export interface ReadFile {
  readonly file: FlagFile;
  readonly flags: CompiledFlags;
}

/** What `file.read` gives, but it compiles only the flags that have changed since `earlier`. */
export function readAgain(file: FlagFile, environment: string, earlier?: ReadFile): CompiledFlags {
  if (!isNativeData(file)) return file.read(environment) as CompiledFlags;
  const canReuse =
    earlier && isNativeData(earlier.file) && segmentsOf(earlier.file) === segmentsOf(file);
  return readData(file.data, environment, canReuse ? unchangedFlags(file, earlier) : undefined);
}

/** Reads a document in Flagline's own format that has been parsed, and so is within the limits. */
export function readData(data: unknown, environment: string, known?: KnownFlags): CompiledFlags {
  const reading = new Rereading(environment, known);
  reading.enter([], data);
  readWithAdvice(reading, () => readNative(reading), 'native');
  return new CompiledFlags(reading.entries, reading.problems, reading.paths!);
}

type KnownFlags = (key: string, path: Path) => Flag | undefined;

class Rereading extends Reading {
  constructor(
    environment: string,
    private readonly known?: KnownFlags,
  ) {
    super(undefined, environment, readLifecycle, new Map());
  }

  override define(key: string, path: Path, build: () => Flag, isKilled?: boolean): void {
    super.define(key, path, () => this.known?.(key, path) ?? build(), isKilled);
  }
}

function unchangedFlags({ data }: FlagFile, earlier: ReadFile): KnownFlags {
  const { entries, paths, problems } = earlier.flags;
  // Building a flag is what reports its problems.
  const troubled = new Set(problems.map(({ key }) => key));
  return (key, path) => {
    const earlierPath = paths.get(key);
    const written = valueAt(data, path);
    const isSame =
      earlierPath?.length === path.length && written === valueAt(earlier.file.data, earlierPath);
    return isSame && isObject(written) && !troubled.has(key) ? entries.get(key) : undefined;
  };
}

function isNativeData({ format, section, data }: FlagFile): boolean {
  return format === 'native' && !section.length && isObject(data);
}

function segmentsOf({ data }: FlagFile): unknown {
  return (data as Fields)['segments'];
}

function valueAt(data: unknown, path: Path): unknown {
  return path.reduce((parent, step) => (parent as Fields | undefined)?.[step], data);
}
