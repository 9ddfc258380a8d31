import { FilePlace, placeOf } from 'ngx-flagline/internal/flag-file';
import { AuditEntry, AuditQuery, FILE_EDIT, FlagChange, LoggedFile, StoreWriter } from '../store';
import { AuditLog, LoggedEntry } from './audit-log';
import { checkDisk, explainDiskError } from './disk-check';
import { revisionOfFile } from './file-revision';
import { WriteTurns } from './write-turns';

interface Write {
  readonly expected: string;
  readonly revision: string;
  readonly changes: readonly FlagChange[];
}

/** Writes a flag file and its audit log, which other servers may be writing too. */
export class FileWriter implements StoreWriter {
  private readonly turns = new WriteTurns();
  /** The log's last entry before the file was first loaded. */
  private start?: Promise<AuditEntry | undefined>;
  /** This process's last write, until its server sees the file change. */
  private unseen?: Write;

  constructor(
    private readonly path: string,
    private readonly auditPath: string,
  ) {}

  /** To await before each load. Older entries say nothing of the edits that this process sees. */
  noteStart(): Promise<unknown> {
    return (this.start ??= this.lastEntry().then(
      (last) => last?.entry,
      () => undefined,
    ));
  }

  write(expected: string, text: string, changes: readonly FlagChange[]): Promise<boolean> {
    return this.inTurn(async (place) => {
      await this.recordUndoing(place);
      const revision = await this.turns.locked(
        place,
        (journal) => journal.write(expected, text, changes),
        (written) => !written,
      );
      if (revision) this.unseen = { expected, revision, changes };
      return !!revision;
    });
  }

  record(changes: readonly FlagChange[]): Promise<void> {
    return this.inTurn((place) => this.turns.locked(place, (journal) => journal.record(changes)));
  }

  ɵrecordEdit(revision: string, earlier: Promise<LoggedFile>): Promise<boolean> {
    const endsWithIt = async (last: LoggedEntry | undefined): Promise<boolean> =>
      last?.revision === revision && !(await this.isStart(last));
    return this.inTurn(async (place) => {
      const isOwn = this.unseen?.revision === revision;
      this.unseen = undefined;
      // Most changes are servers' writes, and need neither the lock nor a comparison.
      if (isOwn || (await endsWithIt(await this.lastEntry()))) return true;
      const logged = await earlier;
      return this.turns.locked(place, async (journal) => {
        if (await endsWithIt(await journal.log.last())) return true;
        // The file has changed again, and the call for that change will cover this one.
        if ((await revisionOfFile(place.target)) !== revision) return false;
        const changes = logged.changesBeyond(await this.entriesSince(logged.revision, journal.log));
        if (changes.length) await journal.record(changes, revision);
        return changes.length > 0;
      });
    });
  }

  async audit(query: AuditQuery): Promise<AuditEntry[]> {
    // A log that cannot be written can still be read.
    await this.inTurn((place) => this.catchUp(place)).catch(() => undefined);
    return (await AuditLog.reading(this.auditPath, (log) => log.page(query))) ?? [];
  }

  check(): Promise<void> {
    return this.inTurn(async (place) => {
      await checkDisk(place);
      await this.catchUp(place);
      await this.lastEntry();
    });
  }

  /** Resolves when no write is under way, and the lock is free. */
  idle(): Promise<void> {
    return this.turns.inTurn(() => this.turns.release());
  }

  private inTurn<T>(work: (place: FilePlace) => Promise<T>): Promise<T> {
    return this.turns.inTurn(async () => {
      try {
        return await work(await placeOf(this.path, this.auditPath));
      } catch (error) {
        throw explainDiskError(error, this.path);
      }
    });
  }

  private async catchUp(place: FilePlace): Promise<void> {
    await this.turns.mend(place);
    await this.recordUndoing(place);
  }

  /** If an editor saves the old text again right after a write, no server sees either change. */
  private async recordUndoing(place: FilePlace): Promise<void> {
    const write = this.unseen;
    const isUndone = async (): Promise<boolean> =>
      (await this.lastEntry())?.revision === write?.revision &&
      (await revisionOfFile(place.target)) === write?.expected;
    if (!write || write.expected === write.revision || !(await isUndone())) return;
    const when = new Date().toISOString();
    const undoing = write.changes.map(({ key, environment, before: after, after: before }) => {
      return { who: FILE_EDIT, when, key, environment, before, after };
    });
    await this.turns.locked(place, async (journal) => {
      if (await isUndone()) await journal.record(undoing, write.expected);
    });
    this.unseen = undefined;
  }

  private lastEntry(): Promise<LoggedEntry | undefined> {
    return AuditLog.reading(this.auditPath, (log) => log.last());
  }

  private async isStart({ entry }: LoggedEntry): Promise<boolean> {
    const start = await this.start;
    return entry.id === start?.id && entry.when === start.when;
  }

  private async entriesSince(revision: string, log: AuditLog): Promise<AuditEntry[]> {
    const entries: AuditEntry[] = [];
    for await (const logged of log.entries()) {
      if (logged.revision === revision || (await this.isStart(logged))) break;
      entries.push(logged.entry);
    }
    return entries.reverse();
  }
}
