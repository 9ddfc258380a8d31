import { inject, Injectable } from '@angular/core';
import { restore } from 'ngx-flagline/internal/definitions';
import { AdminApi, Write } from '../api/admin-api';
import { LiveListing } from '../api/live-listing';
import { AuditEntry } from '../api/replies';
import { ApiError } from '../api/request';
import { fieldsOf, isSame } from '../definition/json';
import { Permissions } from '../session/permissions';
import { EXPERIMENTS, SEGMENTS } from '../writes/drafts';
import { WriteRunner } from '../writes/write-runner';

/** Puts back what an entry of the audit log replaced, unless that would overwrite a later change. */
@Injectable()
export class Undo {
  private readonly api = inject(AdminApi);
  private readonly live = inject(LiveListing);
  private readonly may = inject(Permissions);
  private readonly runner = inject(WriteRunner);

  /** An edit of the file may have changed several segments or experiments, which no one write can put back. */
  isOffered(entry: AuditEntry): boolean {
    const isAllowed = entry.key === EXPERIMENTS ? this.may.editEverywhere() : this.may.edit();
    return isAllowed && (isOfFlag(entry) || changedNames(entry).length === 1);
  }

  run(entry: AuditEntry): Promise<boolean> {
    return this.runner.run(entry.key, async () => {
      const write = isOfFlag(entry) ? await this.undoFlag(entry) : this.undoInMap(entry);
      const { key } = write.seen;
      const prompt = { title: `Undo the change to ${key}?`, action: 'Undo change' };
      return (await this.runner.writeReviewed(write, prompt)) && `The change to ${key} is undone.`;
    });
  }

  private async undoFlag({
    key,
    before,
    after,
    environment = this.live.environment(),
  }: AuditEntry): Promise<Write> {
    const seen = await this.api.read(key, environment);
    return { ...puttingBack(seen, before, after), environment };
  }

  private undoInMap(entry: AuditEntry): Write {
    const [name] = changedNames(entry);
    const [before, after] = [entry.before, entry.after].map((map) => fieldsOf(map)[name]);
    return entry.key === SEGMENTS
      ? { ...puttingBack(this.live.segment(name), before, after), collection: 'segments' }
      : { ...puttingBack(this.live.experiment(name), before, after), collection: 'experiments' };
  }
}

/** The log abridges long lists. The server restores those of `before` from what it holds. */
function puttingBack(seen: Write['seen'], before: unknown, after: unknown): Write {
  const current = seen.definition;
  const isAsLeft =
    current === undefined ? after === undefined : isSame(restore(after, current), current);
  if (!isAsLeft)
    throw new ApiError(
      409,
      `${seen.key} has changed since then, so nothing was undone. Undo its later changes first, or edit it.`,
    );
  return { method: before === undefined ? 'DELETE' : 'PUT', seen, body: before };
}

/** Any other entry holds the whole map of segments, or of experiments. */
function isOfFlag({ key }: AuditEntry): boolean {
  return key !== SEGMENTS && key !== EXPERIMENTS;
}

function changedNames(entry: AuditEntry): string[] {
  const [before, after] = [fieldsOf(entry.before), fieldsOf(entry.after)];
  return Object.keys({ ...before, ...after }).filter((name) => !isSame(before[name], after[name]));
}
