import { Component, inject, input } from '@angular/core';
import { ListedFlag } from '../api/replies';
import { LiveUsage } from '../usage/live-usage';

@Component({
  selector: 'admin-badges',
  template: `
    @if (flag().problems.length) {
      <span class="badge bad">Has problems</span>
    }
    @if (flag().warnings.length) {
      <span class="badge warn">Has warnings</span>
    }
    @if (flag().overdue) {
      <span class="badge warn">Overdue since {{ flag().removeBy?.slice(0, 10) }}</span>
    }
    @if (flag().deprecated) {
      <span class="badge warn">Deprecated</span>
    }
    @if (usage.of(flag().key)?.readyToRemove) {
      <span class="badge good">Ready to remove</span>
    }
    @if (flag().serverOnly) {
      <span class="badge">Server only</span>
    }
  `,
})
export class FlagBadges {
  readonly flag = input.required<ListedFlag>();

  protected readonly usage = inject(LiveUsage);
}
