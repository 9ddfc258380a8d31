import {
  CompiledFlags,
  Flag,
  isObject,
  Path,
  Reading,
  readLifecycle,
  readNative,
  readWithAdvice,
} from 'ngx-flagline/internal/core';
import { changedSegments, segmentsNamedIn, writtenAt } from '../definitions/written';
import { FlagFile } from './flag-file';

/** A version of a file, and its flags in one environment. */
export interface ReadFile {
  readonly file: FlagFile;
  readonly flags: CompiledFlags;
}

/** What `file.read` gives, but it compiles only the flags that have changed since `earlier`. */
export function readAgain(file: FlagFile, environment: string, earlier?: ReadFile): CompiledFlags {
  if (!isNativeData(file)) return file.read(environment) as CompiledFlags;
  const canReuse = earlier && isNativeData(earlier.file);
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

function unchangedFlags(file: FlagFile, earlier: ReadFile): KnownFlags {
  const { entries, paths, problems } = earlier.flags;
  // Building a flag is what reports its problems.
  const troubled = new Set(problems.map(({ key }) => key));
  const changed = changedSegments(earlier.file, file);
  return (key, path) => {
    const earlierPath = paths.get(key);
    const written = writtenAt(file, path);
    const isSame =
      isObject(written) &&
      earlierPath?.length === path.length &&
      written === writtenAt(earlier.file, earlierPath) &&
      !(changed.size && segmentsNamedIn(written).some((name) => changed.has(name)));
    return isSame && !troubled.has(key) ? entries.get(key) : undefined;
  };
}

function isNativeData({ format, section, data }: FlagFile): boolean {
  return format === 'native' && !section.length && isObject(data);
}
