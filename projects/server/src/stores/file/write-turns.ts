import { claimsIn, codeOf, FilePlace, WriterLock } from 'ngx-flagline/internal/flag-file';
import { dirname } from 'node:path';
import { inTurns } from '../../serving/in-turns';
import { AuditLog } from './audit-log';
import { Journal } from './journal';
import { releasedPending, takeBackReleasedPending } from './released-pending';

/** How long the lock is kept for a write that is to be tried again, in ms. */
const RETRY_GRACE = 500;

/** Gives this process's writers the journal, under the lock and with earlier crashes mended. */
export class WriteTurns {
  /** Whatever calls the methods below does so through this. */
  readonly inTurn = inTurns();
  private kept?: { readonly lock: WriterLock; readonly timer: NodeJS.Timeout };
  private hasSeenReleased = false;

  /**
   * `work` runs again if the lock is lost before it counts. If `isRetried` says that the caller will
   * be back, the lock waits for it: otherwise a busy server could come first every time.
   */
  async locked<T>(
    place: FilePlace,
    work: (journal: Journal) => Promise<T>,
    isRetried?: (result: T) => boolean,
  ): Promise<T> {
    if (this.kept && dirname(this.kept.lock.claim) !== place.lock) await this.release();
    const wasKept = !!this.kept;
    const lock = this.kept?.lock ?? (await WriterLock.take(place.lock));
    try {
      const result = await AuditLog.writing(place.log, (log) => this.run(place, lock, log, work));
      if (isRetried?.(result)) this.keep(lock);
      else if (isRetried || !wasKept) await this.release(lock);
      return result;
    } catch (error) {
      const isLost = codeOf(error) === 'ENOENT' && !lock.isHeld();
      await this.release(lock);
      if (isLost) return this.locked(place, work, isRetried);
      throw error;
    }
  }

  /** Finishes what a killed writer left. It touches nothing if there is no sign of one. */
  async mend(place: FilePlace): Promise<void> {
    this.hasSeenReleased ||= !(await releasedPending(place.target)).length;
    if (!this.hasSeenReleased || (await claimsIn(place.lock)).length)
      await this.locked(place, async () => undefined);
  }

  async release(lock = this.kept?.lock): Promise<void> {
    clearTimeout(this.kept?.timer);
    this.kept = undefined;
    await lock?.release();
  }

  private keep(lock: WriterLock): void {
    clearTimeout(this.kept?.timer);
    const timer = setTimeout(() => this.inTurn(() => this.release()), RETRY_GRACE).unref();
    this.kept = { lock, timer };
  }

  private async run<T>(
    place: FilePlace,
    lock: WriterLock,
    log: AuditLog,
    work: (journal: Journal) => Promise<T>,
  ): Promise<T> {
    const journal = new Journal(place, lock, log);
    await journal.finish();
    if (!this.hasSeenReleased) await takeBackReleasedPending(log, place.target);
    this.hasSeenReleased = true;
    try {
      return await work(journal);
    } catch (error) {
      await journal.finish().catch(() => undefined);
      throw error;
    }
  }
}
