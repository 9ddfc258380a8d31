import { Component, computed, inject, input } from '@angular/core';
import { LiveListing } from '../api/live-listing';
import { StoredFlag } from '../api/replies';
import { inEnvironment, isEnabled, isPlainValue } from '../definition/definition';
import { FlagWrites } from './flag-writes';

/** Shows what the server holds, so it moves only once a change is stored. */
@Component({
  selector: 'admin-kill-switch',
  template: `
    @if (hasSwitch()) {
      @if (isExplained()) {
        <p class="switch-state">
          <strong>{{ isOn() ? 'Enabled' : 'Switched off' }}</strong>
          <span class="hint">{{ reach() }}</span>
        </p>
      }
      <button
        type="button"
        class="switch"
        role="switch"
        [attr.aria-checked]="isOn()"
        [attr.aria-label]="flag().key"
        [attr.aria-disabled]="writes.isBusy(flag().key)"
        [disabled]="live.isLocked()"
        (click)="writes.setEnabled(flag(), !isOn())"
      ></button>
    }
  `,
})
export class KillSwitch {
  readonly flag = input.required<StoredFlag>();
  readonly isExplained = input(false);
  protected readonly live = inject(LiveListing);
  protected readonly writes = inject(FlagWrites);
  protected readonly hasSwitch = computed(() => !isPlainValue(this.flag().definition));
  protected readonly reach = computed(() =>
    this.writes.switchesBlock(this.flag()) || this.live.listing()!.mapPerEnvironment
      ? `in ${this.live.environment()} only`
      : 'shared by environments',
  );
  protected readonly isOn = computed(() =>
    isEnabled(inEnvironment(this.flag().definition, this.live.environment())),
  );
}
