import { Component, effect, ElementRef, input, output, viewChild } from '@angular/core';
import { Problem } from '../api/replies';
import { localClock, timeOf, withOffset } from '../definition/moments';
import { ProblemList } from './problem-list';

/** A date and time on the person's own clock, stored with its offset. It is empty text until complete. */
@Component({
  selector: 'admin-moment',
  imports: [ProblemList],
  host: { class: 'field' },
  template: `
    <label [for]="name()">{{ label() }}</label>
    <div class="row">
      <input
        #picker
        type="datetime-local"
        max="9999-12-31T23:59"
        [id]="name()"
        [attr.aria-invalid]="problems().length > 0"
        [attr.aria-describedby]="name() + '-zone ' + name() + '-problems'"
        (input)="edited.emit(withOffset(picker.value))"
      />
      <span class="hint" [id]="name() + '-zone'">Your time: {{ zone }}</span>
    </div>
    <admin-problems [id]="name() + '-problems'" [problems]="problems()" />
  `,
})
export class MomentField {
  /** Unique in the page. */
  readonly name = input.required<string>();
  readonly label = input.required<string>();
  readonly value = input.required<unknown>();
  readonly problems = input<readonly Problem[]>([]);
  readonly edited = output<string>();

  protected readonly zone = Intl.DateTimeFormat().resolvedOptions().timeZone.replaceAll('_', ' ');
  protected readonly withOffset = withOffset;
  private readonly picker = viewChild<ElementRef<HTMLInputElement>>('picker');

  constructor() {
    // A binding would wipe a date that is half typed.
    effect(() => {
      const [picker, value] = [this.picker()?.nativeElement, this.value() ?? ''];
      if (picker && withOffset(picker.value) !== value) picker.value = localClock(timeOf(value));
    });
  }
}
