import { Component, inject, output, signal } from '@angular/core';
import { LiveListing } from '../api/live-listing';
import { Permissions } from '../session/permissions';
import { FlagWrites } from '../writes/flag-writes';
import { ReasonField } from '../writes/reason-field';

@Component({
  selector: 'admin-new-flag',
  imports: [ReasonField],
  template: `
    <button
      class="primary"
      [disabled]="!may.addAndRemove()"
      (click)="form.reset(); reason.set(''); refusal.set(''); dialog.showModal()"
    >
      New flag
    </button>
    <dialog #dialog aria-labelledby="new-title">
      <form
        #form
        class="stack"
        (submit)="
          $event.preventDefault(); create(key.value.trim(), description.value.trim(), dialog)
        "
      >
        <h2 id="new-title">New flag</h2>
        <p class="muted">
          It starts switched off in
          {{ live.listing()?.mapPerEnvironment ? live.environment() : 'every environment' }}.
        </p>
        <label class="field"
          >Key
          <input
            #key
            class="code"
            required
            autocapitalize="off"
            spellcheck="false"
            placeholder="newCheckout"
        /></label>
        <label class="field">What it is for <input #description /></label>
        <admin-reason [(reason)]="reason" />
        @if (refusal()) {
          <p class="problem" role="alert">{{ refusal() }}</p>
        }
        <div class="row end">
          <button type="button" (click)="dialog.close()">Cancel</button>
          <button class="primary">Create</button>
        </div>
      </form>
    </dialog>
  `,
})
export class NewFlag {
  readonly created = output<string>();
  protected readonly live = inject(LiveListing);
  protected readonly may = inject(Permissions);
  protected readonly reason = signal('');
  protected readonly refusal = signal('');
  private readonly writes = inject(FlagWrites);

  protected async create(
    key: string,
    description: string,
    dialog: HTMLDialogElement,
  ): Promise<void> {
    // A URL cannot hold "." or "..", and in a condition "!" means not.
    if (/^(\.*$|!)/.test(key))
      return this.refusal.set(
        'A key cannot be empty, be only dots, or start with "!". Choose another.',
      );
    const definition = { description: description || undefined, enabled: false };
    const refuse = (message: string): void => this.refusal.set(message);
    if (!(await this.writes.create(key, definition, this.reason(), refuse))) return;
    dialog.close();
    this.created.emit(key);
  }
}
