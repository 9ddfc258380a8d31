import { FlagError, FlagSet } from 'ngx-flagline/internal/core';
import {
  FlagFile,
  openFlagFile,
  readingProblems,
  readLimited,
} from 'ngx-flagline/internal/flag-file';
import { FileOptions } from './options';
import { Finding } from './output/findings';

const DISK_CAUSES: Readonly<Record<string, string>> = {
  ENOENT: 'there is no such file. Check the path.',
  EISDIR: 'this is a folder. Name the flag file in it.',
  EACCES: 'permission denied. Make the file readable.',
};

export interface LoadedFile extends FlagFile {
  readonly path: string;
}

/** A file that could be read from disk, but holds no usable flags. */
export class UnusableFile extends Error {
  readonly finding: Finding;

  constructor(file: string, { message, line = 1, column = 1, code, hint }: FlagError) {
    const cause = message.replace(/^line \d+, column \d+: /, '');
    super(`${file}:${line}:${column}  ${cause}`);
    this.finding = { file, line, column, severity: 'error', message: cause, code, hint };
  }
}

/** Opens a flag file. An error from it, or from its `read`, names the file. */
export async function loadFile(path: string, options: FileOptions): Promise<LoadedFile> {
  return openFile(path, await readBytes(path), options);
}

export function readBytes(path: string): Promise<Buffer> {
  return readLimited(path).catch((error) => refuseFile(path, error));
}

/** As `loadFile`, for bytes that have been read. */
export function openFile(
  path: string,
  bytes: Buffer,
  { format, section }: FileOptions,
): LoadedFile {
  const naming = <T>(work: () => T): T => {
    try {
      return work();
    } catch (error) {
      return refuseFile(path, error);
    }
  };
  const file = naming(() => openFlagFile(path, bytes, format, section));
  return { ...file, path, read: (environment) => naming(() => file.read(environment)) };
}

/** Throws the error again, with the file's name. */
export function refuseFile(path: string, error: unknown): never {
  if (error instanceof FlagError) throw new UnusableFile(path, error);
  const { code = '', message } = error as NodeJS.ErrnoException;
  throw new Error(`${path}: ${DISK_CAUSES[code] ?? message}`);
}

/** The file's flags in production, and then in each other environment that it names. */
export function* inEveryEnvironment(
  file: LoadedFile,
): Iterable<readonly [environment: string, flags: FlagSet]> {
  const names = file.everyEnvironment(
    'production',
    (count, limit) =>
      new Error(
        `${file.path}: it names ${count} environments, over the limit of ${limit}. Split the file.`,
      ),
  );
  for (const name of names) yield [name, file.read(name)];
}

/** A set's problems, each at its place in the file. */
export function problemsOf(file: LoadedFile, flags: FlagSet): Finding[] {
  return readingProblems(file, flags).map((problem) => ({ file: file.path, ...problem }));
}

export function problemsInEveryEnvironment(file: LoadedFile): Finding[] {
  return [...inEveryEnvironment(file)].flatMap(([, flags]) => problemsOf(file, flags));
}
