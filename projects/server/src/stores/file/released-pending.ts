import { ignoring, syncFolder } from 'ngx-flagline/internal/flag-file';
import { readdir, rm } from 'node:fs/promises';
import { basename, dirname, join } from 'node:path';
import { AuditLog } from './audit-log';

interface Pending {
  readonly path: string;
  readonly firstId: number;
}

/**
 * Release 0.1 logged a write first, and then renamed a pending file that was named after the first
 * entry. So such a file marks entries whose write never reached the flag file.
 */
export async function releasedPending(target: string): Promise<Pending[]> {
  const prefix = `.${basename(target)}.pending-`;
  const names = (await readdir(dirname(target)).catch(ignoring('EACCES'))) ?? [];
  return names
    .filter((name) => name.startsWith(prefix) && /^\d+$/.test(name.slice(prefix.length)))
    .map((name) => ({
      path: join(dirname(target), name),
      firstId: Number(name.slice(prefix.length)),
    }));
}

export async function takeBackReleasedPending(log: AuditLog, target: string): Promise<void> {
  for (const { path, firstId } of await releasedPending(target)) {
    let offset: number | undefined;
    for await (const { entry, revision, line } of log.entries()) {
      if (revision || entry.id < firstId) break;
      offset = line.start;
    }
    if (offset !== undefined) await log.cutAt(offset);
    await rm(path, { force: true }).catch(ignoring('EACCES', 'EROFS'));
    await syncFolder(dirname(target));
  }
}
