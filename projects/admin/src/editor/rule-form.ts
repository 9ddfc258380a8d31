import { Component, computed, inject, input, output } from '@angular/core';
import { LiveListing } from '../api/live-listing';
import { Problem } from '../api/replies';
import { Fields, fieldsOf, withField } from '../definition/json';
import { brief } from '../definition/wording';
import { injectFocus } from '../shell/focus';
import { Condition, CONDITIONS } from './conditions';
import { PercentSlider } from './percent-slider';
import { problemsAt } from './problem-places';
import { TextField } from './text-field';

/** One rule's conditions and what it serves. Fields that it has no control for are kept. */
@Component({
  selector: 'admin-rule',
  imports: [TextField, PercentSlider],
  host: { class: 'stack' },
  templateUrl: './rule-form.html',
})
export class RuleForm {
  readonly name = input.required<string>();
  readonly rule = input.required<Fields, unknown>({ transform: fieldsOf });
  readonly variants = input.required<readonly string[]>();
  readonly problems = input.required<readonly Problem[]>();
  readonly edited = output<Fields>();

  private readonly live = inject(LiveListing);
  private readonly focus = injectFocus();
  protected readonly brief = brief;
  protected readonly problemsAt = problemsAt;
  protected readonly segments = computed(() =>
    Object.keys(fieldsOf(this.live.listing()?.segments)),
  );
  protected readonly used = computed(() => CONDITIONS.filter(({ name }) => name in this.rule()));
  protected readonly unused = computed(() =>
    CONDITIONS.filter(({ name }) => !(name in this.rule())),
  );
  protected readonly shares = computed(() => Object.entries(fieldsOf(this.rule()['split'])));
  protected readonly served = computed(() =>
    'variant' in this.rule() || (this.variants().length && !('value' in this.rule()))
      ? 'variant'
      : 'value',
  );
  protected readonly otherProblems = computed(() => {
    const boxes: unknown[] = [...this.used().map(({ name }) => name), this.served()];
    return this.problems().filter(
      ({ path: [name] }) => name === 'rollout' || !boxes.includes(name),
    );
  });

  protected set(name: string, value: unknown): void {
    this.edited.emit(withField(this.rule(), name, value));
  }

  protected setShare(variant: string, share: number): void {
    const other = this.shares().length === 2 && this.shares().find(([name]) => name !== variant);
    const rest = other ? { [other[0]]: Math.round((100 - share) * 100) / 100 } : {};
    this.set('split', { ...fieldsOf(this.rule()['split']), [variant]: share, ...rest });
  }

  protected add({ name, initial }: Condition): void {
    this.set(name, initial);
    this.focus(`#${this.name()}-${name}`);
  }

  protected remove({ name }: Condition): void {
    this.set(name, undefined);
    this.focus(`[data-adds="${name}"]`);
  }
}
