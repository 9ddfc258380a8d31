import {
  codeOf,
  COMMITTED,
  FilePlace,
  ignoring,
  isWritable,
  overwrite,
  owedText,
  PREVIOUS,
  readLimited,
  syncFolder,
  writeBeside,
  WriterLock,
} from 'ngx-flagline/internal/flag-file';
import { access, constants, readdir, readFile, rename, rm } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { FlagChange } from '../store';
import { Addition, AuditLog } from './audit-log';
import { revisionOfFile } from './file-revision';

// The files in the lock's claim.
/** The new text. The write counts from the moment that this is renamed, unless to `DISCARDED`. */
const NEXT = 'next';
const DISCARDED = 'discarded';
/** The addition to the log, and the same while it is being written. */
const ENTRIES = 'entries';
const DRAFT = 'draft';

/**
 * Keeps a flag file and its audit log in step through any crash. A write is laid out in the lock's
 * claim, and counts from one rename. What remains after that can be done again by any later holder.
 */
export class Journal {
  constructor(
    private readonly place: FilePlace,
    private readonly lock: WriterLock,
    readonly log: AuditLog,
  ) {}

  /** Gives the new revision. Does nothing, and gives none, unless the file has the `expected` one. */
  async write(
    expected: string,
    text: string,
    changes: readonly FlagChange[],
  ): Promise<string | undefined> {
    const { target, isReplaceable } = this.place;
    const { keepsOwner } = await writeBeside(target, this.path(NEXT), text);
    const revision = await revisionOfFile(this.path(NEXT));
    const addition = await this.layOut(changes, revision);
    const replaces = isReplaceable && (keepsOwner || !(await isWritable(target)));
    if (!(await (replaces ? this.replace(expected) : this.overwrite(expected)))) {
      await this.finish();
      return undefined;
    }
    // The entries are durable where they are. If the log cannot take them yet, `finish` will say so.
    await this.complete(addition).catch(() => undefined);
    return revision;
  }

  async record(changes: readonly FlagChange[], revision?: string): Promise<void> {
    await this.complete(await this.layOut(changes, revision));
  }

  /** Completes a write that was interrupted after it counted, and discards any other. */
  async finish(): Promise<void> {
    if (!(await readdir(this.lock.claim)).length) return;
    await rename(this.path(NEXT), this.path(DISCARDED)).catch(ignoring('ENOENT'));
    const names = await readdir(this.lock.claim);
    if (names.includes(ENTRIES) && !names.includes(DISCARDED)) {
      const { target } = this.place;
      const text = names.includes(COMMITTED) && (await owedText(this.lock.claim, target));
      if (text) await overwrite(target, text, this.lock);
      const addition: Addition = JSON.parse(await readFile(this.path(ENTRIES), 'utf8'));
      if (await this.log.awaits(addition)) await this.log.add(addition);
    }
    await this.clear();
  }

  private async layOut(changes: readonly FlagChange[], revision?: string): Promise<Addition> {
    const { claim } = this.lock;
    const addition = await this.log.additionOf(changes, revision);
    await writeBeside(this.place.log, this.path(DRAFT), JSON.stringify(addition));
    await rename(this.path(DRAFT), this.path(ENTRIES));
    await Promise.all([claim, dirname(claim), dirname(dirname(claim))].map(syncFolder));
    return addition;
  }

  private async replace(expected: string): Promise<boolean> {
    const { target } = this.place;
    // Checked last, to leave an editor's save the least time to slip in between.
    if ((await revisionOfFile(target)) !== expected) return false;
    try {
      await rename(this.path(NEXT), target);
    } catch (error) {
      // A mount that the system does not list.
      if (codeOf(error) === 'EBUSY' || codeOf(error) === 'EXDEV') return this.overwrite(expected);
      throw error;
    }
    await syncFolder(dirname(target));
    return true;
  }

  private async overwrite(expected: string): Promise<boolean> {
    const { target } = this.place;
    await access(target, constants.W_OK);
    await writeBeside(target, this.path(PREVIOUS), await readLimited(target));
    const text = await readFile(this.path(NEXT));
    for (const path of [this.path(PREVIOUS), target])
      if ((await revisionOfFile(path)) !== expected) return false;
    await rename(this.path(NEXT), this.path(COMMITTED));
    await syncFolder(this.lock.claim).catch(ignoring('ENOENT'));
    await overwrite(target, text, this.lock);
    return true;
  }

  private async complete(addition: Addition): Promise<void> {
    await this.log.add(addition);
    await this.clear();
  }

  /** The entries go first, since alone they would stand for a write that counts. */
  private async clear(): Promise<void> {
    await rm(this.path(ENTRIES), { force: true });
    for (const name of (await readdir(this.lock.claim).catch(ignoring('ENOENT'))) ?? [])
      await rm(this.path(name), { force: true });
  }

  private path(name: string): string {
    return join(this.lock.claim, name);
  }
}
