import { Component, input, model } from '@angular/core';

/** Why a change is made, for the history. */
@Component({
  selector: 'admin-reason',
  template: `
    <label class="field"
      >{{ label() }}
      <input
        #box
        maxlength="500"
        autocomplete="off"
        [value]="reason()"
        (input)="reason.set(box.value)"
    /></label>
  `,
})
export class ReasonField {
  readonly reason = model.required<string>();
  readonly label = input('Reason (optional)');
}
