import { Component, computed, input, output } from '@angular/core';
import { Fields } from 'ngx-flagline/internal/core';
import { Problem } from '../api/replies';
import { fieldsOf } from '../definition/json';
import { Choice, ChoiceField } from '../fields/choice-field';
import { PercentSlider } from '../fields/percent-slider';
import { ValueField } from '../fields/value-field';
import { evenSplit, roundShare } from '../variants/variant-edits';

/** A rule has at most one of these. */
export const SERVING_FIELDS: readonly unknown[] = ['value', 'variant', 'split'];
const VARIANT = 'variant:';

/** What a rule serves: a value, a variant, or a split between variants. */
@Component({
  selector: 'admin-serving',
  imports: [ChoiceField, PercentSlider, ValueField],
  host: { class: 'stack' },
  template: `
    @if (variants().length || chosen() !== 'value') {
      <admin-choice
        label="Serves variant"
        [name]="name() + '-variant'"
        [choices]="choices()"
        [value]="chosen()"
        [problems]="chosen() === 'value' ? [] : ownProblems()"
        (edited)="choose($event)"
      />
    }
    @if (chosen() === 'split') {
      @for (share of shares(); track $index) {
        <admin-percent
          [name]="name() + '-share-' + $index"
          [label]="'Share of ' + share.variant"
          [value]="share.percent"
          (edited)="setShare(share.variant, $event)"
        />
      }
      @if (total() !== 100) {
        <p class="problem indented">The shares add up to {{ total() }}%. Make them 100%.</p>
      }
    } @else if (chosen() === 'value') {
      <admin-value
        label="Serves value"
        [name]="name() + '-value'"
        [value]="'value' in rule() ? rule()['value'] : true"
        [problems]="ownProblems()"
        (edited)="serve({ value: $event })"
      />
    }
  `,
})
export class ServingForm {
  readonly name = input.required<string>();
  readonly rule = input.required<Fields>();
  readonly variants = input.required<readonly string[]>();
  /** Those of the whole rule. */
  readonly problems = input.required<readonly Problem[]>();
  readonly edited = output<Fields>();

  protected readonly choices = computed<Choice[]>(() => [
    ...this.variants().map((name) => ({ value: VARIANT + name, label: name })),
    { value: 'split', label: 'A split between variants' },
    { value: 'value', label: 'No variant' },
  ]);
  protected readonly chosen = computed(() => {
    const { split, variant } = this.rule();
    if (split !== undefined) return 'split';
    return variant === undefined ? 'value' : `${VARIANT}${variant}`;
  });
  private readonly split = computed(() => fieldsOf(this.rule()['split']));
  protected readonly shares = computed(() =>
    [...new Set([...Object.keys(this.split()), ...this.variants()])].map((variant) => ({
      variant,
      percent: Number(this.split()[variant]) || 0,
    })),
  );
  protected readonly total = computed(() =>
    roundShare(this.shares().reduce((sum, { percent }) => sum + percent, 0)),
  );
  protected readonly ownProblems = computed(() =>
    this.problems().filter(({ path: [name] }) => SERVING_FIELDS.includes(name)),
  );

  protected choose(choice: string): void {
    if (choice === 'split') this.serve({ split: evenSplit(this.variants()) });
    else this.serve(choice === 'value' ? {} : { variant: choice.slice(VARIANT.length) });
  }

  protected setShare(variant: string, percent: number): void {
    const others = this.shares().filter((share) => share.variant !== variant);
    const rest = others.length === 1 ? { [others[0].variant]: roundShare(100 - percent) } : {};
    this.serve({ split: { ...this.split(), [variant]: percent, ...rest } });
  }

  protected serve(served: Fields): void {
    const kept = Object.entries(this.rule()).filter(
      ([name]) => name in served || !SERVING_FIELDS.includes(name),
    );
    this.edited.emit({ ...Object.fromEntries(kept), ...served });
  }
}
