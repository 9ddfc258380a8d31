import { Component, computed, inject, linkedSignal, signal } from '@angular/core';
import { isSwitchedOn } from 'ngx-flagline/internal/definitions';
import { LiveListing } from '../api/live-listing';
import { ListedFlag } from '../api/replies';
import { withLocalTimes } from '../definition/moments';
import { count } from '../definition/wording';
import { FlagEditor } from '../editor/flag-editor';
import { KillSwitch } from '../editor/kill-switch';
import { Address } from '../shell/address';
import { injectFocus } from '../shell/focus';
import { LiveUsage } from '../usage/live-usage';
import { Drafts, EXPERIMENTS } from '../writes/drafts';
import { FlagBadges } from './flag-badges';
import { NewFlag } from './new-flag';
import { PAGE_SIZE, search } from './search';

type Filter = (flag: ListedFlag, environment: string) => boolean;

const FILTERS: Readonly<Record<string, Filter>> = {
  All: () => true,
  Off: ({ definition }, environment) => !isSwitchedOn(definition, environment),
  Overdue: ({ overdue }) => overdue,
  Problems: ({ problems }) => problems.length > 0,
  Warnings: ({ warnings }) => warnings.length > 0,
};

/** The list of flags beside the open one. A phone shows one or the other. */
@Component({
  selector: 'admin-flags',
  imports: [FlagBadges, FlagEditor, KillSwitch, NewFlag],
  host: { '[class.has-open]': 'opened().length' },
  templateUrl: './flags-view.html',
})
export class FlagsView {
  protected readonly live = inject(LiveListing);
  protected readonly drafts = inject(Drafts);
  protected readonly usage = inject(LiveUsage);
  private readonly address = inject(Address);
  private readonly focus = injectFocus();
  protected readonly experiments = EXPERIMENTS;
  protected readonly count = count;
  protected readonly withLocalTimes = withLocalTimes;
  protected readonly query = signal('');
  private readonly filters = computed<typeof FILTERS>(() =>
    this.live.keepsEvents()
      ? { ...FILTERS, 'Ready to remove': ({ key }) => !!this.usage.of(key)?.readyToRemove }
      : FILTERS,
  );
  protected readonly filter = linkedSignal({ source: this.filters, computation: () => 'All' });
  /** At most one key. As a list, it gives each flag an editor of its own. */
  protected readonly opened = computed(() => {
    const key = this.address.key();
    return key === undefined ? [] : [key];
  });
  protected readonly limit = linkedSignal({
    source: () => [this.query(), this.filter()],
    computation: () => PAGE_SIZE,
  });
  protected readonly groups = computed(() => {
    const [found, environment] = [search(this.live.flags(), this.query()), this.live.environment()];
    return Object.entries(this.filters()).map(([name, test]) => ({
      name,
      flags: found.filter((flag) => test(flag, environment)),
    }));
  });
  protected readonly matches = computed(
    () => this.groups().find(({ name }) => name === this.filter())!.flags,
  );
  protected readonly shown = computed(() => this.matches().slice(0, this.limit()));

  protected open(key: string): void {
    this.address.go({ key });
    this.focus('#flag-title');
  }

  protected close(key: string): void {
    this.address.go({ key: undefined });
    this.focus(`[data-key="${CSS.escape(key)}"]`, '[type="search"]');
  }

  protected showMore(): void {
    this.focus(`.flags li:nth-child(${this.limit() + 1}) button`);
    this.limit.update((limit) => limit + PAGE_SIZE);
  }
}
