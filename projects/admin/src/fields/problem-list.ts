import { Component, input } from '@angular/core';
import { Problem } from '../api/replies';

@Component({
  selector: 'admin-problems',
  host: { class: 'problems' },
  template: `
    @for (problem of problems(); track $index) {
      <p class="problem">{{ problem.message }}</p>
    }
  `,
})
export class ProblemList {
  readonly problems = input.required<readonly Problem[]>();
}
