import { Component, computed, inject, input, signal } from '@angular/core';
import { LiveListing } from '../api/live-listing';
import { hasSwitch } from '../definition/definition';
import { withLocalTimes } from '../definition/moments';
import { FlagBadges } from '../list/flag-badges';
import { Permissions } from '../session/permissions';
import { Address } from '../shell/address';
import { LiveUsage } from '../usage/live-usage';
import { RemovalNotice } from '../usage/removal-notice';
import { ReasonField } from '../writes/reason-field';
import { SwitchWrites } from '../writes/switch-writes';
import { KillSwitch } from './kill-switch';

/** A flag as it is stored: who gets it now, and the ways to switch it. */
@Component({
  selector: 'admin-flag-header',
  imports: [FlagBadges, KillSwitch, ReasonField, RemovalNotice],
  host: { class: 'stack' },
  templateUrl: './flag-header.html',
})
export class FlagHeader {
  readonly key = input.required<string>();

  protected readonly live = inject(LiveListing);
  protected readonly may = inject(Permissions);
  protected readonly address = inject(Address);
  protected readonly usage = inject(LiveUsage);
  private readonly writes = inject(SwitchWrites);
  protected readonly hasSwitch = hasSwitch;
  protected readonly withLocalTimes = withLocalTimes;
  protected readonly flag = computed(() => this.live.byKey().get(this.key()));
  protected readonly reason = signal('');

  protected readonly takeReason = (): string => {
    const reason = this.reason();
    this.reason.set('');
    return reason;
  };

  protected switchOffEverywhere(): void {
    this.writes.switchOffEverywhere(this.flag()!, this.takeReason());
  }
}
