import { Component, computed, input, output } from '@angular/core';
import { Problem } from '../api/replies';
import { problemsAt } from '../fields/problem-places';
import { TextField } from '../fields/text-field';
import { injectFocus } from '../shell/focus';

/** The rest are in each box's list of suggestions. */
const MAX_CHIPS = 6;

/** An experiment's goals or its guards, each picked or typed. */
@Component({
  selector: 'admin-metrics',
  imports: [TextField],
  host: { class: 'stack tight', role: 'group', '[attr.aria-label]': 'kind() + "s"' },
  template: `
    <p class="key">
      {{ kind() }}s <span class="hint">{{ purpose() }}</span>
    </p>
    @for (name of names(); track $index) {
      <div class="comparison">
        <admin-field
          [name]="kind() + '-' + $index"
          [label]="kind() + ' ' + ($index + 1)"
          [value]="name || undefined"
          [example]="example()"
          [choices]="offered()"
          [problems]="problemsAt(problems(), $index)"
          (edited)="rename($index, $event)"
        />
        <button
          type="button"
          class="icon"
          [attr.aria-label]="'Remove ' + noun() + ' ' + ($index + 1)"
          (click)="remove($index)"
        >
          ×
        </button>
      </div>
    }
    <div class="chips">
      @for (name of chips(); track name) {
        <button
          type="button"
          class="chip add metric"
          [attr.aria-label]="'Add ' + name + ' as a ' + noun()"
          (click)="add(name)"
        >
          + {{ name }}
        </button>
      }
      <button type="button" class="chip blank" (click)="add('')">Add {{ noun() }}</button>
    </div>
  `,
})
export class MetricList {
  readonly kind = input.required<'Goal' | 'Guard'>();
  readonly purpose = input.required<string>();
  readonly example = input.required<string>();
  readonly names = input.required<readonly string[]>();
  readonly offered = input.required<readonly string[]>();
  readonly problems = input.required<readonly Problem[]>();
  readonly edited = output<string[]>();

  private readonly focus = injectFocus();
  protected readonly problemsAt = problemsAt;
  protected readonly noun = computed(() => this.kind().toLowerCase());
  protected readonly chips = computed(() => this.offered().slice(0, MAX_CHIPS));

  protected add(name: string): void {
    this.focus(`#${this.kind()}-${this.names().length}`);
    this.edited.emit([...this.names(), name]);
  }

  protected rename(index: number, name: unknown = ''): void {
    this.edited.emit(this.names().map((each, at) => (at === index ? `${name}` : each)));
  }

  protected remove(index: number): void {
    this.focus('.blank');
    this.edited.emit(this.names().filter((_, at) => at !== index));
  }
}
