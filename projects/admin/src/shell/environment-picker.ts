import { Component, computed, inject, linkedSignal, signal } from '@angular/core';
import { AdminApi } from '../api/admin-api';
import { LiveListing } from '../api/live-listing';
import { Permissions } from '../session/permissions';
import { Address } from './address';

/** Chooses the environment that the whole page shows and edits, or adds one. */
@Component({
  selector: 'admin-environments',
  template: `
    <select #choice aria-label="Environment" (change)="address.go({ environment: choice.value })">
      @for (name of names(); track name) {
        <option [value]="name" [selected]="name === address.environment()">{{ name }}</option>
      }
    </select>
    @if (may.editEverywhere()) {
      <button
        class="icon"
        aria-label="Add environment"
        title="Add environment"
        (click)="form.reset(); refusal.set(''); dialog.showModal()"
      >
        +
      </button>
    }
    <dialog #dialog aria-labelledby="environment-title">
      <form
        #form
        class="stack"
        (submit)="$event.preventDefault(); add(box.value.trim().toLowerCase(), dialog)"
      >
        <h2 id="environment-title">Add an environment</h2>
        <p class="muted">
          {{
            live.listing()?.mapPerEnvironment
              ? 'It starts with no flags.'
              : 'It starts with the shared settings of each flag, and is stored once a flag differs there.'
          }}
        </p>
        <label class="field"
          >Name <input #box required autocapitalize="off" spellcheck="false" placeholder="staging"
        /></label>
        @if (refusal()) {
          <p class="problem" role="alert">{{ refusal() }}</p>
        }
        <div class="row end">
          <button type="button" (click)="dialog.close()">Cancel</button>
          <button class="primary">Add</button>
        </div>
      </form>
    </dialog>
  `,
})
export class EnvironmentPicker {
  protected readonly live = inject(LiveListing);
  protected readonly address = inject(Address);
  protected readonly may = inject(Permissions);
  private readonly api = inject(AdminApi);
  protected readonly refusal = signal('');
  /** The file does not name an environment in which no flag differs yet. */
  private readonly visited = linkedSignal<string, readonly string[]>({
    source: this.live.environment,
    computation: (name, earlier) => [...new Set([...(earlier?.value ?? []), name])],
  });
  protected readonly names = computed(() => {
    const listed = this.live.listing()?.environments.map((name) => name.toLowerCase()) ?? [];
    return [...new Set([...listed, ...this.visited(), this.address.environment() ?? ''])].filter(
      Boolean,
    );
  });

  protected async add(environment: string, dialog: HTMLDialogElement): Promise<void> {
    // A URL cannot hold "." or "..".
    if (/^\.*$/.test(environment))
      return this.refusal.set('A name cannot be empty or only dots. Choose another.');
    try {
      await this.api.addEnvironment(environment);
    } catch (error) {
      return this.refusal.set((error as Error).message);
    }
    dialog.close();
    this.address.go({ environment });
  }
}
