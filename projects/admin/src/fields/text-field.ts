import { Component, input, linkedSignal, output } from '@angular/core';
import { Problem } from '../api/replies';
import { isSame } from '../definition/json';
import { NOTATIONS } from './notations';
import { ProblemList } from './problem-list';

/** A labelled text box for one field, with that field's problems under it. */
@Component({
  selector: 'admin-field',
  imports: [ProblemList],
  host: { class: 'field' },
  template: `
    <label [for]="name()">{{ label() }}</label>
    <input
      #box
      autocomplete="off"
      autocapitalize="off"
      spellcheck="false"
      [id]="name()"
      [type]="type()"
      [class.code]="notation() !== 'text'"
      [value]="text()"
      [placeholder]="example()"
      [attr.list]="choices().length ? name() + '-choices' : null"
      [attr.aria-invalid]="problems().length > 0"
      [attr.aria-describedby]="name() + '-problems'"
      (input)="enter(box.value)"
    />
    @if (choices().length) {
      <datalist [id]="name() + '-choices'">
        @for (choice of choices(); track choice) {
          <option [value]="choice">{{ choice }}</option>
        }
      </datalist>
    }
    <admin-problems [id]="name() + '-problems'" [problems]="problems()" />
  `,
})
export class TextField {
  /** Unique in the page. */
  readonly name = input.required<string>();
  readonly label = input.required<string>();
  readonly value = input.required<unknown>();
  readonly notation = input<keyof typeof NOTATIONS>('text');
  readonly type = input<'text' | 'date'>('text');
  readonly example = input('');
  readonly choices = input<readonly string[]>([]);
  readonly problems = input<readonly Problem[]>([]);
  readonly edited = output<unknown>();

  /** What was typed stays as typed for as long as it means the value. */
  protected readonly text = linkedSignal<unknown, string>({
    source: this.value,
    computation: (value, typed) => {
      const { read, write } = NOTATIONS[this.notation()];
      return typed && isSame(read(typed.value), value) ? typed.value : write(value);
    },
  });

  protected enter(text: string): void {
    this.text.set(text);
    this.edited.emit(NOTATIONS[this.notation()].read(text));
  }
}
