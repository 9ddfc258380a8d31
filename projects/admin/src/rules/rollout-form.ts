import { Component, computed, input, output } from '@angular/core';
import { Fields } from 'ngx-flagline/internal/core';
import { Problem } from '../api/replies';
import { fieldsOf } from '../definition/json';
import { localClock, timeOf, withOffset } from '../definition/moments';
import { MomentField } from '../fields/moment-field';
import { PercentSlider } from '../fields/percent-slider';
import { ProblemList } from '../fields/problem-list';
import { injectFocus } from '../shell/focus';

/** A rule's percentage: one number, or a ramp that steps at given times. */
@Component({
  selector: 'admin-rollout',
  imports: [MomentField, PercentSlider, ProblemList],
  host: { class: 'stack tight' },
  template: `
    @if (steps(); as ramp) {
      @for (step of ramp; track $index) {
        @let id = name() + '-' + $index;
        @let title = 'Step ' + ($index + 1);
        <admin-moment
          [name]="id + '-at'"
          [label]="title + ' starts'"
          [value]="step['at']"
          (edited)="change($index, { at: $event })"
        />
        <admin-percent
          [name]="id"
          [label]="title + ' reaches'"
          [value]="percentOf(step['percent'])"
          (edited)="change($index, { percent: $event })"
        />
      }
      <div class="row indented">
        <button type="button" class="chip add" (click)="addStep(ramp)">Add step</button>
        @if (ramp.length > 1) {
          <button type="button" class="chip" (click)="removeStep(ramp)">Remove last step</button>
        }
        <button type="button" class="chip" (click)="endRamp(ramp)">Use one percentage</button>
        <span class="hint">Nobody is in before the first step.</span>
      </div>
    } @else {
      <admin-percent
        label="Rollout"
        [name]="name()"
        [value]="percentOf(value())"
        (edited)="edited.emit($event)"
      />
      <div class="row indented">
        <button type="button" class="link" (click)="startRamp()">Raise it on a schedule</button>
      </div>
    }
    <admin-problems [problems]="problems()" />
  `,
})
export class RolloutForm {
  readonly name = input.required<string>();
  readonly value = input.required<unknown>();
  readonly problems = input.required<readonly Problem[]>();
  readonly edited = output<number | readonly Fields[]>();

  private readonly focus = injectFocus();
  protected readonly steps = computed(() => {
    const value = this.value();
    return Array.isArray(value) ? value.map(fieldsOf) : undefined;
  });

  protected percentOf(written: unknown): number {
    return Number(written) || 0;
  }

  protected change(index: number, fields: Fields): void {
    this.edited.emit(
      this.steps()!.map((step, position) => (position === index ? { ...step, ...fields } : step)),
    );
  }

  /** The first step starts now, so that those who are in stay in. */
  protected startRamp(): void {
    this.addStep([
      { at: withOffset(localClock(Date.now())), percent: this.percentOf(this.value()) },
    ]);
  }

  protected addStep(steps: readonly Fields[]): void {
    this.edited.emit([...steps, { at: '', percent: this.percentOf(steps.at(-1)?.['percent']) }]);
    this.focus(`#${this.name()}-${steps.length}-at`);
  }

  protected removeStep(steps: readonly Fields[]): void {
    this.edited.emit(steps.slice(0, -1));
    this.focus('.add');
  }

  /** Keeps the percentage that holds now. */
  protected endRamp(steps: readonly Fields[]): void {
    const begun = steps
      .filter(({ at }) => timeOf(at) <= Date.now())
      .sort((one, other) => timeOf(one['at']) - timeOf(other['at']));
    this.edited.emit(this.percentOf(begun.at(-1)?.['percent']));
    this.focus('input');
  }
}
