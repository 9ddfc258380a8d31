import { Component, computed, input, output } from '@angular/core';
import { OPERATOR_WORDS } from 'ngx-flagline/internal/definitions';
import { Choice, ChoiceField } from '../fields/choice-field';
import { TextField } from '../fields/text-field';
import { Kind, kindOf, kindsFor, meantAttribute, Row, whatIsMissing } from './rows';

const OPERATORS: readonly Choice[] = Object.entries(OPERATOR_WORDS).map(([value, label]) => ({
  value,
  label,
}));
const KIND_WORDS: Readonly<Record<Kind, string>> = {
  text: 'text',
  number: 'a number',
  boolean: 'yes or no',
};

/** An attribute, an operator and values. */
@Component({
  selector: 'admin-comparison',
  imports: [ChoiceField, TextField],
  host: { role: 'group' },
  template: `
    <admin-field
      label="Attribute"
      notation="condition"
      example="country"
      [name]="name() + '-attribute'"
      [value]="row().typedAttribute"
      (edited)="setAttribute($any($event))"
    />
    <admin-choice
      label="Operator"
      [name]="name() + '-operator'"
      [choices]="operators"
      [value]="row().operator"
      (edited)="edited.emit({ operator: $any($event) })"
    />
    <admin-field
      label="Values"
      notation="condition"
      example="DE, AT"
      [name]="name() + '-values'"
      [value]="row().typedValues"
      (edited)="edited.emit({ typedValues: $any($event) })"
    />
    @if (kinds().length > 1) {
      <admin-choice
        label="The app sends it as"
        [name]="name() + '-kind'"
        [choices]="kinds()"
        [value]="kind()"
        (edited)="edited.emit({ kind: $any($event) })"
      />
    }
    @if (missing()) {
      <p class="hint">{{ missing() }}</p>
    }
  `,
})
export class ComparisonRow {
  readonly name = input.required<string>();
  readonly row = input.required<Row>();
  /** Only what changes, since `row` is out of date from an edit until the next frame. */
  readonly edited = output<Partial<Row>>();

  protected readonly operators = OPERATORS;
  protected readonly kind = computed(() => kindOf(this.row()));
  protected readonly kinds = computed(() =>
    kindsFor(this.row()).map((value) => ({ value, label: KIND_WORDS[value] })),
  );
  protected readonly missing = computed(() => whatIsMissing(this.row()));

  protected setAttribute(typedAttribute: string): void {
    this.edited.emit({ typedAttribute, attribute: meantAttribute(typedAttribute) });
  }
}
