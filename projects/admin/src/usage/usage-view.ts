import { Component, computed, inject, input } from '@angular/core';
import { AdminApi } from '../api/admin-api';
import { LiveListing } from '../api/live-listing';
import { injectPolled } from '../api/polled';
import { describeTime } from '../definition/moments';
import { count } from '../definition/wording';
import { LiveUsage } from './live-usage';

const PAUSE = 5000;

/** When one flag was last read, and what it gave on each day. */
@Component({
  selector: 'admin-usage',
  host: { class: 'stack' },
  templateUrl: './usage-view.html',
})
export class UsageView {
  readonly key = input.required<string>();

  private readonly api = inject(AdminApi);
  protected readonly live = inject(LiveListing);
  protected readonly usage = inject(LiveUsage);
  protected readonly count = count;
  protected readonly describeTime = describeTime;
  protected readonly byDay = injectPolled({
    subject: this.key,
    pause: PAUSE,
    load: (environment, signal) => this.api.usageByDay(this.key(), environment, signal),
  });
  /** Newest first. A bar's length is its share of the largest count on any day. */
  protected readonly days = computed(() => {
    const days = this.byDay.value()?.days ?? [];
    const most = Math.max(...days.map(({ results }) => Math.max(...Object.values(results))));
    return [...days].reverse().map(({ day, results }) => ({
      day,
      results: Object.entries(results)
        .sort(([one], [other]) => one.localeCompare(other))
        .map(([result, reads]) => ({ result, reads, length: (100 * reads) / most })),
    }));
  });

  constructor() {
    // Or the list beside it could tell of an older read than this does.
    this.usage.refresh();
  }
}
