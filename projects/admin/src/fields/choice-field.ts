import { Component, computed, input, output } from '@angular/core';
import { Problem } from '../api/replies';
import { ProblemList } from './problem-list';

export interface Choice {
  readonly value: string;
  readonly label: string;
}

export function choicesOf(names: readonly string[]): Choice[] {
  return names.map((name) => ({ value: name, label: name }));
}

/** A labelled drop-down list, with its field's problems under it. */
@Component({
  selector: 'admin-choice',
  imports: [ProblemList],
  host: { class: 'field' },
  template: `
    <label [for]="name()">{{ label() }}</label>
    <select
      #list
      [id]="name()"
      [attr.aria-invalid]="problems().length > 0"
      [attr.aria-describedby]="name() + '-problems'"
      (change)="edited.emit(list.value)"
    >
      @for (choice of offered(); track choice.value) {
        <option [value]="choice.value" [selected]="choice.value === value()">
          {{ choice.label }}
        </option>
      }
    </select>
    <admin-problems [id]="name() + '-problems'" [problems]="problems()" />
  `,
})
export class ChoiceField {
  /** Unique in the page. */
  readonly name = input.required<string>();
  readonly label = input.required<string>();
  readonly value = input.required<string, unknown>({ transform: (value) => `${value ?? ''}` });
  readonly choices = input.required<readonly Choice[]>();
  readonly problems = input<readonly Problem[]>([]);
  readonly edited = output<string>();

  /** A value that is none of the choices must not look like the first of them. */
  protected readonly offered = computed(() => {
    const [value, choices] = [this.value(), this.choices()];
    return choices.some((choice) => choice.value === value)
      ? choices
      : [{ value, label: value || 'Choose…' }, ...choices];
  });
}
