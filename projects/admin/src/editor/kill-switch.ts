import { Component, computed, inject, input } from '@angular/core';
import { isSwitchedOn } from 'ngx-flagline/internal/definitions';
import { LiveListing } from '../api/live-listing';
import { ListedFlag } from '../api/replies';
import { hasSwitch } from '../definition/definition';
import { Permissions } from '../session/permissions';
import { SwitchWrites } from '../writes/switch-writes';
import { WriteRunner } from '../writes/write-runner';

/** Shows what the server holds for the chosen environment, so it moves only once a change is stored. */
@Component({
  selector: 'admin-kill-switch',
  template: `
    @if (hasSwitch(flag().definition)) {
      @if (isExplained()) {
        <p class="switch-state">
          <strong>{{
            isIdle() ? 'Enabled, but nobody gets it' : isOn() ? 'Enabled' : 'Switched off'
          }}</strong>
          <span class="hint">in {{ live.environment() }}</span>
        </p>
      }
      <button
        type="button"
        class="switch"
        role="switch"
        [class.idle]="isIdle()"
        [attr.aria-checked]="isOn()"
        [attr.aria-label]="flag().key"
        [attr.aria-disabled]="!isOn() && runner.isBusy(flag().key)"
        [disabled]="isOn() ? !may.switchOff() : !may.editSettings()"
        (click)="flip($event)"
      ></button>
    }
  `,
})
export class KillSwitch {
  readonly flag = input.required<ListedFlag>();
  readonly isExplained = input(false);
  /** Gives the reason for switching off. As a plain input, it would lag a frame behind the typing. */
  readonly takeReason = input<() => string>(() => '');

  protected readonly live = inject(LiveListing);
  protected readonly may = inject(Permissions);
  protected readonly runner = inject(WriteRunner);
  private readonly writes = inject(SwitchWrites);
  protected readonly hasSwitch = hasSwitch;
  protected readonly isOn = computed(() =>
    isSwitchedOn(this.flag().definition, this.live.environment()),
  );
  protected readonly isIdle = computed(() => this.isOn() && this.flag().reach === 'nobody');

  protected flip({ detail: clicks }: MouseEvent): void {
    if (this.isOn()) this.writes.switchOff(this.flag(), this.takeReason()());
    // The second half of a double click must not undo a rollback.
    else if (clicks < 2) this.writes.switchOn(this.flag());
  }
}
