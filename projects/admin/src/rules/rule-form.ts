import { Component, computed, inject, input, output } from '@angular/core';
import { Fields } from 'ngx-flagline/internal/core';
import { LiveListing } from '../api/live-listing';
import { Problem } from '../api/replies';
import { ExpressionField } from '../builder/expression-field';
import { fieldsOf, isSame, withField } from '../definition/json';
import { ChoiceField, choicesOf } from '../fields/choice-field';
import { MomentField } from '../fields/moment-field';
import { ProblemList } from '../fields/problem-list';
import { problemsAt } from '../fields/problem-places';
import { TextField } from '../fields/text-field';
import { injectFocus } from '../shell/focus';
import { Condition, CONDITIONS } from './conditions';
import { RolloutForm } from './rollout-form';
import { SERVING_FIELDS, ServingForm } from './serving-form';

/** One rule's conditions and what it serves. Fields that it has no control for are kept. */
@Component({
  selector: 'admin-rule',
  imports: [
    ChoiceField,
    ExpressionField,
    MomentField,
    ProblemList,
    RolloutForm,
    ServingForm,
    TextField,
  ],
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
  protected readonly problemsAt = problemsAt;
  protected readonly segments = computed(() => choicesOf(this.live.segmentNames()));
  protected readonly used = computed(() => CONDITIONS.filter(({ name }) => name in this.rule()));
  protected readonly unused = computed(() =>
    CONDITIONS.filter(({ name }) => !(name in this.rule())),
  );
  protected readonly emptyLists = computed(() =>
    this.used().filter(({ name }) => isSame(this.rule()[name], [])),
  );
  protected readonly otherProblems = computed(() => {
    const boxes: unknown[] = [...this.used().map(({ name }) => name), ...SERVING_FIELDS];
    return this.problems().filter(({ path: [name] }) => !boxes.includes(name));
  });

  protected set(name: string, value: unknown): void {
    this.edited.emit(withField(this.rule(), name, value));
  }

  protected add({ name, initial }: Condition): void {
    // A new rule has an empty list of users, so that it matches nobody. Its first real condition takes over.
    const isNew = this.used().length === 1 && isSame(this.rule()['users'], []);
    const rule = isNew ? withField(this.rule(), 'users', undefined) : this.rule();
    this.edited.emit(withField(rule, name, initial));
    this.focus(`[data-condition="${name}"] :is(input, select)`);
  }

  protected remove({ name }: Condition): void {
    this.set(name, undefined);
    this.focus(`[data-adds="${name}"]`);
  }
}
