import { readLimited, syncFolder, writeBeside } from 'ngx-flagline/internal/flag-file';
import { readdir, realpath, rename, rm } from 'node:fs/promises';
import { basename, dirname, join } from 'node:path';
import { inTurns } from '../../serving/in-turns';
import { AuditEntry, AuditQuery, FlagChange, revisionOf, StoreWriter } from '../store';
import { AuditLog } from './audit-log';

/**
 * Keeps a flag file and its audit log in step through any crash. A write goes to a pending file
 * that is named after its first log entry, then into the log, and counts once the pending file is
 * renamed. So a pending file that is found later marks the entries to take back.
 */
export class FileWriter implements StoreWriter {
  private readonly inTurn = inTurns();
  /** Opened at first use, so that a process that only reads flags leaves another's log alone. */
  private log?: AuditLog;

  constructor(
    private readonly path: string,
    private readonly auditPath: string,
  ) {}

  write(expected: string, text: string, changes: readonly FlagChange[]): Promise<boolean> {
    return this.withLog(async (log, target) => {
      const pending = join(dirname(target), `${pendingPrefix(target)}${log.nextId}`);
      await writeBeside(target, pending, text);
      await syncFolder(dirname(target));
      await log.append(changes);
      // Checked last, to leave an editor's save the least time to slip in between.
      if (revisionOf(await readLimited(target)) !== expected) {
        await takeBackPending(log, target);
        return false;
      }
      await rename(pending, target);
      await syncFolder(dirname(target));
      return true;
    });
  }

  record(changes: readonly FlagChange[]): Promise<void> {
    return this.withLog((log) => log.append(changes));
  }

  audit(query: AuditQuery): Promise<AuditEntry[]> {
    return this.withLog((log) => log.read(query));
  }

  /** Resolves when no write is under way. */
  idle(): Promise<void> {
    return this.inTurn(async () => undefined);
  }

  private withLog<T>(work: (log: AuditLog, target: string) => Promise<T>): Promise<T> {
    return this.inTurn(async () => {
      try {
        const target = await realpath(this.path);
        if (!this.log)
          await takeBackPending((this.log = await AuditLog.open(this.auditPath)), target);
        return await work(this.log, target);
      } catch (error) {
        // The next call recovers as it would from a crash.
        this.log = undefined;
        throw error;
      }
    });
  }
}

function pendingPrefix(target: string): string {
  return `.${basename(target)}.pending-`;
}

async function takeBackPending(log: AuditLog, target: string): Promise<void> {
  const prefix = pendingPrefix(target);
  for (const name of await readdir(dirname(target))) {
    if (!name.startsWith(prefix)) continue;
    await log.dropFrom(Number(name.slice(prefix.length)));
    await rm(join(dirname(target), name));
    await syncFolder(dirname(target));
  }
}
