import { codeOf, FilePlace, ignoring } from 'ngx-flagline/internal/flag-file';
import { access, constants, stat, statfs } from 'node:fs/promises';
import { dirname } from 'node:path';

/** Room for a write's audit entries, the lock's folders and a file that grows a little. */
const SPARE_BYTES = 1 << 16;
const SPARE_FILES = 6;

const NO_PERMISSION =
  "this user may not write there. Give the server's user write access to the flag file, the audit log and their folders.";
const EXPLANATIONS: Readonly<Record<string, string>> = {
  EACCES: NO_PERMISSION,
  EPERM: NO_PERMISSION,
  EROFS: 'the file system is read-only. Mount it for writing, or move the flags and the audit log.',
  ENOSPC: 'the disk is full. Free some space.',
  EDQUOT: "this user's disk quota is used up. Free some space, or raise the quota.",
  ENOENT: 'it does not exist. Create it, or correct the path.',
  EISDIR: 'a folder is where the flag file or the audit log should be. Correct the path.',
};

/** Rejects if the disk would refuse a write. It creates nothing, so no file watcher wakes. */
export async function checkDisk({ target, log, lock, isReplaceable }: FilePlace): Promise<void> {
  if (!isReplaceable) await access(target, constants.W_OK);
  await access(dirname(lock), constants.W_OK);
  const hasLog = await access(log, constants.R_OK | constants.W_OK).then(
    () => true,
    ignoring('ENOENT'),
  );
  if (!hasLog) await access(dirname(log), constants.W_OK);

  const copies = isReplaceable ? 1 : 2;
  await checkRoom(dirname(lock), copies * (await stat(target)).size, SPARE_FILES);
  await checkRoom(hasLog ? log : dirname(log), 0, 0);
  await checkRoom(target, 0, 0);
}

/** A system error with its place, cause and remedy. Any other error has them already. */
export function explainDiskError(error: unknown, flagFile: string): unknown {
  const code = codeOf(error);
  if (!code) return error;
  const { path = flagFile, message } = error as NodeJS.ErrnoException;
  // The name of a file in the lock means nothing to the reader, and differs each time.
  const place = path.replace(/[\\/]?\.[^\\/]+\.lock([\\/][\da-f-]{36}([\\/]\w+)?)?$/, '') || '.';
  const why = EXPLANATIONS[code] ?? `${message}. Check the disk.`;
  return new Error(`${place} cannot be written (${code}): ${why}`, { cause: error });
}

async function checkRoom(path: string, bytes: number, newFiles: number): Promise<void> {
  const disk = await statfs(path).catch(() => undefined);
  // Some file systems keep no count of blocks, or of files.
  if (!disk?.blocks) return;
  const free = (process.getuid?.() === 0 ? disk.bfree : disk.bavail) * disk.bsize;
  if (free < bytes + SPARE_BYTES || (disk.files && disk.ffree < newFiles))
    throw Object.assign(new Error('no space left'), { code: 'ENOSPC', path });
}
