import { Component, computed, inject, linkedSignal, signal } from '@angular/core';
import { LiveListing } from '../api/live-listing';
import { ListedFlag } from '../api/replies';
import { inEnvironment, isEnabled } from '../definition/definition';
import { count, describeFlag } from '../definition/wording';
import { Drafts } from '../editor/drafts';
import { FlagEditor } from '../editor/flag-editor';
import { KillSwitch } from '../editor/kill-switch';
import { injectFocus } from '../shell/focus';
import { FlagBadges } from './flag-badges';
import { NewFlag } from './new-flag';
import { PAGE_SIZE, search } from './search';

const FILTERS: Readonly<Record<string, (flag: ListedFlag, environment: string) => boolean>> = {
  All: () => true,
  Off: ({ definition }, environment) => !isEnabled(inEnvironment(definition, environment)),
  Overdue: ({ overdue }) => overdue,
  Problems: ({ problems }) => problems.length > 0,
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
  private readonly focus = injectFocus();
  protected readonly count = count;
  protected readonly query = signal('');
  protected readonly filter = signal('All');
  /** At most one key. As a list, it gives each flag an editor of its own. */
  protected readonly opened = signal<readonly string[]>([]);
  protected readonly limit = linkedSignal({
    source: () => [this.query(), this.filter()],
    computation: () => PAGE_SIZE,
  });
  protected readonly groups = computed(() => {
    const [found, environment] = [search(this.live.flags(), this.query()), this.live.environment()];
    return Object.entries(FILTERS).map(([name, test]) => ({
      name,
      flags: found.filter((flag) => test(flag, environment)),
    }));
  });
  protected readonly matches = computed(
    () => this.groups().find(({ name }) => name === this.filter())!.flags,
  );
  protected readonly shown = computed(() => this.matches().slice(0, this.limit()));

  protected summaryOf({ definition }: ListedFlag): string {
    return definition === undefined
      ? ''
      : describeFlag(inEnvironment(definition, this.live.environment()));
  }

  protected open(key: string): void {
    this.opened.set([key]);
    this.focus('#flag-title');
  }

  protected close(key: string): void {
    this.opened.set([]);
    this.focus(`[data-key="${CSS.escape(key)}"]`, '[type="search"]');
  }

  protected showMore(): void {
    this.focus(`.flags li:nth-child(${this.limit() + 1}) button`);
    this.limit.update((limit) => limit + PAGE_SIZE);
  }
}
