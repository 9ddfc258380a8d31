import { constants } from 'node:fs';
import { access, readFile, realpath } from 'node:fs/promises';
import { basename, dirname, join } from 'node:path';

/** Where a flag file really is, and how it can be written there. */
export interface FilePlace {
  /** The file, with links followed. */
  readonly target: string;
  readonly log: string;
  /** The folder of the writers' lock. */
  readonly lock: string;
  /** False if no other file can be renamed to `target`, which must then be overwritten. */
  readonly isReplaceable: boolean;
}

export async function placeOf(path: string, log: string): Promise<FilePlace> {
  const target = await realpath(path);
  const isReplaceable = (await isWritable(dirname(target))) && !(await isMountPoint(target));
  // The folder around a mounted file is one container's own, while the log's may be shared.
  const beside = isReplaceable ? target : log;
  return { target, log, lock: join(dirname(beside), `.${basename(beside)}.lock`), isReplaceable };
}

export function isWritable(path: string): Promise<boolean> {
  return access(path, constants.W_OK).then(
    () => true,
    () => false,
  );
}

async function isMountPoint(path: string): Promise<boolean> {
  const mounts = await readFile('/proc/self/mountinfo', 'utf8').catch(() => '');
  const escaped = path.replace(
    /[ \t\n\\]/g,
    (character) => `\\${character.charCodeAt(0).toString(8).padStart(3, '0')}`,
  );
  return mounts.split('\n').some((line) => line.split(' ')[4] === escaped);
}
