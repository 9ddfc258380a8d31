import { Component, computed, effect, inject, input, signal, untracked } from '@angular/core';
import { AdminApi } from '../api/admin-api';
import { LiveListing } from '../api/live-listing';
import { AuditEntry, AuditPage } from '../api/replies';
import { describeMoment } from '../definition/moments';
import { WriteRunner } from '../writes/write-runner';
import { describeChange } from './describe-change';
import { Undo } from './undo';

const PAGE_SIZE = 20;

/** The audit log, newest first: all of it, or one flag's. */
@Component({
  selector: 'admin-history',
  providers: [Undo],
  host: { class: 'stack' },
  templateUrl: './change-history.html',
})
export class ChangeHistory {
  readonly key = input<string>();

  private readonly api = inject(AdminApi);
  private readonly live = inject(LiveListing);
  protected readonly runner = inject(WriteRunner);
  protected readonly undo = inject(Undo);
  /** Where each page after the first begins. */
  protected readonly cursors = signal<readonly number[]>([]);
  protected readonly page = signal<AuditPage | undefined>(undefined);
  protected readonly failure = signal('');
  protected readonly rows = computed(() =>
    this.page()?.entries.map((entry) => ({
      entry,
      verb: verbOf(entry),
      time: describeMoment(entry.when),
      differences: describeChange(entry.before, entry.after),
      canUndo: this.undo.isOffered(entry),
    })),
  );

  constructor() {
    effect((onCleanup) => {
      this.live.listing();
      const query = { limit: PAGE_SIZE, before: this.cursors().at(-1), key: this.key() };
      let isLatest = true;
      onCleanup(() => (isLatest = false));
      untracked(() => this.readPage(query)).then(
        (page) => {
          if (!isLatest) return;
          this.page.set(page);
          this.failure.set('');
        },
        (error: Error) => isLatest && this.failure.set(error.message),
      );
    });
  }

  protected older(): void {
    const next = this.page()?.next;
    if (next && next !== this.cursors().at(-1))
      this.cursors.update((cursors) => [...cursors, next]);
  }

  protected newer(): void {
    this.cursors.update((cursors) => cursors.slice(0, -1));
  }

  /** The server may stop short of any entry, and say where to go on. */
  private async readPage(query: Parameters<AdminApi['audit']>[0]): Promise<AuditPage> {
    const page = await this.api.audit(query);
    return !page.entries.length && page.next
      ? this.readPage({ ...query, before: page.next })
      : page;
  }
}

function verbOf({ before, after }: AuditEntry): string {
  if (before === undefined) return 'created';
  return after === undefined ? 'deleted' : 'changed';
}
