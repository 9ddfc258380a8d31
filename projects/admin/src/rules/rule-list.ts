import { Component, input, output } from '@angular/core';
import { Problem } from '../api/replies';
import { describeRule } from '../definition/wording';
import { problemsAt } from '../fields/problem-places';
import { injectFocus } from '../shell/focus';
import { RuleForm } from './rule-form';

@Component({
  selector: 'admin-rules',
  imports: [RuleForm],
  host: { class: 'stack' },
  template: `
    @for (rule of rules(); track $index) {
      @let id = 'rule-' + $index;
      <div class="rule" role="group" [id]="id" [attr.aria-label]="'Rule ' + ($index + 1)">
        <div class="rule-head">
          <span class="number">{{ $index + 1 }}</span>
          <span class="grow clipped">{{ describeRule(rule) }}</span>
          <button
            type="button"
            class="icon up"
            aria-label="Move up"
            [attr.aria-disabled]="$first"
            (click)="move($index, -1)"
          >
            ↑
          </button>
          <button
            type="button"
            class="icon down"
            aria-label="Move down"
            [attr.aria-disabled]="$last"
            (click)="move($index, 1)"
          >
            ↓
          </button>
          <button type="button" class="quiet" aria-label="Remove rule" (click)="remove($index)">
            Remove
          </button>
        </div>
        <admin-rule
          [name]="id"
          [rule]="rule"
          [variants]="variants()"
          [problems]="problemsAt(problems(), $index)"
          (edited)="replace($index, $event)"
        />
      </div>
    }
    <div class="row">
      <button type="button" id="add-rule" (click)="add({ users: [] })">Add rule</button>
      <button type="button" (click)="add({ rollout: 0 })">Add percentage rollout</button>
      <ng-content />
    </div>
  `,
})
export class RuleList {
  readonly rules = input.required<readonly unknown[]>();
  readonly variants = input.required<readonly string[]>();
  readonly problems = input.required<readonly Problem[]>();
  readonly edited = output<unknown[]>();
  /** The rules have new positions, so earlier problems no longer point at them. */
  readonly rearranged = output<unknown[]>();

  private readonly focus = injectFocus();
  protected readonly describeRule = describeRule;
  protected readonly problemsAt = problemsAt;

  protected replace(index: number, rule: unknown): void {
    this.edited.emit(this.rules().map((each, position) => (position === index ? rule : each)));
  }

  protected add(rule: object): void {
    this.focus(`#rule-${this.rules().length} input`);
    this.edited.emit([...this.rules(), rule]);
  }

  protected remove(index: number): void {
    this.rearranged.emit(this.rules().filter((_, position) => position !== index));
    this.focus('#add-rule');
  }

  protected move(index: number, step: 1 | -1): void {
    const [rules, target] = [[...this.rules()], index + step];
    if (target < 0 || target >= rules.length) return;
    [rules[index], rules[target]] = [rules[target], rules[index]];
    this.rearranged.emit(rules);
    this.focus(`#rule-${target} .${step < 0 ? 'up' : 'down'}`);
  }
}
