import { Component, computed, input, linkedSignal, output, signal } from '@angular/core';
import { Problem } from '../api/replies';
import { ProblemList } from '../fields/problem-list';
import { TextField } from '../fields/text-field';
import { injectFocus } from '../shell/focus';
import { ComparisonRow } from './comparison-row';
import { EMPTY_ROW, readRows, Row, writeRows } from './rows';

const UNFINISHED: Problem = {
  message: 'A condition is unfinished. Fill it in, or remove it.',
  path: [],
};

/** An expression, as rows of comparisons that must all hold, or as text if rows cannot say it. */
@Component({
  selector: 'admin-expression',
  imports: [ComparisonRow, ProblemList, TextField],
  host: { class: 'stack tight' },
  templateUrl: './expression-field.html',
})
export class ExpressionField {
  readonly name = input.required<string>();
  readonly source = input.required<string, unknown>({ transform: (source) => `${source ?? ''}` });
  readonly problems = input.required<readonly Problem[]>();
  readonly edited = output<string>();

  private readonly focus = injectFocus();
  /** Set by typing too, so that the box stays when its text happens to fit rows. */
  protected readonly prefersText = signal(false);
  /** What was typed stays as typed for as long as it means the expression. */
  protected readonly rows = linkedSignal<string, readonly Row[] | undefined>({
    source: this.source,
    computation: (source, typed) =>
      typed?.value && writeRows(typed.value) === source ? typed.value : readRows(source),
  });
  protected readonly rowProblems = computed(() =>
    this.problems().length && !this.source() ? [UNFINISHED] : this.problems(),
  );

  protected change(index: number, fields: Partial<Row>): void {
    this.keep(
      this.rows()!.map((each, position) => (position === index ? { ...each, ...fields } : each)),
    );
  }

  protected add(): void {
    this.focus(`#${this.name()}-${this.rows()!.length}-attribute`);
    this.keep([...this.rows()!, EMPTY_ROW]);
  }

  protected remove(index: number): void {
    this.keep(this.rows()!.filter((_, position) => position !== index));
    this.focus('.add');
  }

  protected showAsText(prefersText: boolean): void {
    this.prefersText.set(prefersText);
    this.focus('input');
  }

  private keep(rows: readonly Row[]): void {
    this.rows.set(rows);
    this.edited.emit(writeRows(rows));
  }
}
