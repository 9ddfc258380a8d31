import { Component, computed, input, linkedSignal, output } from '@angular/core';
import { Fields } from 'ngx-flagline/internal/core';
import { Problem } from '../api/replies';
import { variantNames } from '../definition/definition';
import { fieldsOf } from '../definition/json';
import { TextField } from '../fields/text-field';
import { injectFocus } from '../shell/focus';
import { addVariant, removeVariant, renameVariant } from './variant-edits';

/** A flag's named values. */
@Component({
  selector: 'admin-variants',
  imports: [TextField],
  host: { class: 'stack' },
  template: `
    @for (name of names(); track $index) {
      @let title = 'variant ' + ($index + 1);
      <div class="variant">
        <admin-field
          notation="condition"
          [name]="'variant-name-' + $index"
          [label]="'Name of ' + title"
          [value]="name"
          [problems]="refused()?.name === name ? [refused()!] : []"
          (edited)="rename(name, $any($event))"
        />
        <admin-field
          notation="content"
          example="A wording, a number…"
          [name]="'variant-value-' + $index"
          [label]="'Value of ' + title"
          [value]="variants()[name]"
          (edited)="setValue(name, $event)"
        />
        <button
          type="button"
          class="icon"
          [attr.aria-label]="'Remove ' + title"
          (click)="remove(name)"
        >
          ×
        </button>
      </div>
    }
    <div class="row">
      <button type="button" id="add-variant" (click)="add()">Add variant</button>
    </div>
  `,
})
export class VariantList {
  readonly settings = input.required<Fields>();
  /** The settings that change. */
  readonly edited = output<Fields>();

  private readonly focus = injectFocus();
  protected readonly variants = computed(() => fieldsOf(this.settings()['variants']));
  protected readonly names = computed(() => variantNames(this.settings()));
  /** A typed name that was not taken over. */
  protected readonly refused = linkedSignal<string, (Problem & { name: string }) | undefined>({
    source: computed(() => JSON.stringify(this.names())),
    computation: () => undefined,
  });

  protected add(): void {
    this.focus(`#variant-value-${this.names().length}`);
    this.edited.emit(addVariant(this.settings()));
  }

  protected rename(name: string, typed: string): void {
    // JavaScript sorts keys that are numbers, which would move people within a split.
    const isUsable = !/^\d*$/.test(typed) && (typed === name || !this.names().includes(typed));
    const message = `It is still called ${name}. Give it a name of its own that is not just digits.`;
    this.refused.set(isUsable ? undefined : { name, message, path: [] });
    if (isUsable) this.edited.emit(renameVariant(this.settings(), name, typed));
  }

  protected setValue(name: string, value: unknown): void {
    this.edited.emit({ variants: { ...this.variants(), [name]: value } });
  }

  protected remove(name: string): void {
    this.edited.emit(removeVariant(this.settings(), name));
    this.focus('#add-variant');
  }
}
