import { Component, computed, effect, inject, input, signal, untracked } from '@angular/core';
import { AdminApi } from '../api/admin-api';
import { LiveListing } from '../api/live-listing';
import { AuditEntry, AuditPage } from '../api/replies';
import { FlagWrites } from '../editor/flag-writes';
import { describeChange } from './describe-change';

const PAGE_SIZE = 20;
/** The log's name for the file's segments, which the API cannot write. */
const SEGMENTS = '$segments';

/** The audit log, newest first: all of it, or one flag's. */
@Component({
  selector: 'admin-history',
  host: { class: 'stack' },
  templateUrl: './change-history.html',
})
export class ChangeHistory {
  readonly key = input<string>();

  private readonly api = inject(AdminApi);
  private readonly live = inject(LiveListing);
  protected readonly writes = inject(FlagWrites);
  /** Where each page after the first begins. */
  protected readonly cursors = signal<readonly number[]>([]);
  protected readonly page = signal<AuditPage | undefined>(undefined);
  protected readonly failure = signal('');
  protected readonly rows = computed(() =>
    this.page()?.entries.map((entry) => ({
      entry,
      verb: verbOf(entry),
      time: new Date(entry.when).toLocaleString(undefined, {
        dateStyle: 'medium',
        timeStyle: 'short',
      }),
      differences: describeChange(entry.before, entry.after),
      canUndo: entry.key !== SEGMENTS && !this.live.isLocked(),
    })),
  );

  constructor() {
    effect((onCleanup) => {
      this.live.listing();
      const query = { limit: PAGE_SIZE, before: this.cursors().at(-1), key: this.key() };
      let isLatest = true;
      onCleanup(() => (isLatest = false));
      untracked(() => this.api.audit(query)).then(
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
}

function verbOf({ before, after }: AuditEntry): string {
  if (before === undefined) return 'created';
  return after === undefined ? 'deleted' : 'changed';
}
