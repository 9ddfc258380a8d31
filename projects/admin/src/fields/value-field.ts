import { Component, computed, input, output, signal } from '@angular/core';
import { Problem } from '../api/replies';
import { Choice, ChoiceField } from './choice-field';
import { TextField } from './text-field';

const KINDS: readonly Choice[] = [
  { value: 'true', label: 'On' },
  { value: 'false', label: 'Off' },
  { value: 'other', label: 'A text, number or other value' },
];

/** What a flag serves: on, off, or a value that is typed. */
@Component({
  selector: 'admin-value',
  imports: [ChoiceField, TextField],
  host: { class: 'stack' },
  template: `
    <admin-choice
      [name]="name()"
      [label]="label()"
      [choices]="kinds"
      [value]="isTyped() ? 'other' : value()"
      [problems]="problems()"
      (edited)="choose($event)"
    />
    @if (isTyped()) {
      <admin-field
        label="Value"
        notation="content"
        [name]="name() + '-typed'"
        [value]="value()"
        (edited)="lastTyped.set($event); edited.emit($event)"
      />
    }
  `,
})
export class ValueField {
  /** Unique in the page. */
  readonly name = input.required<string>();
  readonly label = input.required<string>();
  readonly value = input.required<unknown>();
  readonly problems = input<readonly Problem[]>([]);
  readonly edited = output<unknown>();

  protected readonly kinds = KINDS;
  /** Keeps the box in place at "true", on the way to "true story". */
  protected readonly lastTyped = signal<unknown>(undefined);
  protected readonly isTyped = computed(
    () => typeof this.value() !== 'boolean' || this.value() === this.lastTyped(),
  );

  protected choose(kind: string): void {
    this.lastTyped.set(undefined);
    this.edited.emit(kind === 'other' ? '' : kind === 'true');
  }
}
