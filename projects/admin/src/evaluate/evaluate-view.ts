import { Component, computed, inject, input, signal } from '@angular/core';
import { toObservable, toSignal } from '@angular/core/rxjs-interop';
import { isObject } from 'ngx-flagline/internal/core';
import { settingsIn } from 'ngx-flagline/internal/definitions';
import { debounceTime, filter, switchMap } from 'rxjs';
import { AdminApi } from '../api/admin-api';
import { LiveListing } from '../api/live-listing';
import { Evaluation } from '../api/replies';
import { fieldsOf, parseJson } from '../definition/json';
import { brief, count } from '../definition/wording';
import { MomentField } from '../fields/moment-field';
import { TextField } from '../fields/text-field';
import { PAGE_SIZE, search } from '../list/search';
import { explain } from './explain';

const TYPING_PAUSE = 150;

interface Answer {
  readonly results?: ReadonlyMap<string, Evaluation>;
  readonly failure?: string;
}

/** Every flag as the server decides it for one user. */
@Component({
  selector: 'admin-evaluate',
  imports: [MomentField, TextField],
  templateUrl: './evaluate-view.html',
})
export class EvaluateView {
  readonly isShown = input(false);

  protected readonly live = inject(LiveListing);
  private readonly api = inject(AdminApi);
  protected readonly count = count;
  protected readonly id = signal<unknown>(undefined);
  protected readonly groups = signal<unknown>(undefined);
  protected readonly at = signal<unknown>(undefined);
  protected readonly attributes = signal('');
  protected readonly query = signal('');

  private readonly question = computed(() => {
    const context = parseJson(this.attributes().trim() || '{}');
    if (!isObject(context)) return undefined;
    const typed = Object.entries({ id: this.id(), groups: this.groups() }).filter(
      ([, value]) => `${value ?? ''}`,
    );
    const user = typed.length
      ? { ...fieldsOf(context['user']), ...Object.fromEntries(typed) }
      : context['user'];
    return { context: { ...context, user }, at: this.at() || undefined };
  });
  protected readonly answer = toSignal(
    toObservable(
      computed(() => [this.isShown(), this.question(), this.live.listing()] as const),
    ).pipe(
      filter(([isShown]) => isShown),
      debounceTime(TYPING_PAUSE),
      switchMap(([, question]) => this.ask(question)),
    ),
  );
  protected readonly matches = computed(() => {
    const results = this.answer()?.results;
    return results ? search(this.live.flags(), this.query()) : [];
  });
  protected readonly rows = computed(() =>
    this.matches()
      .slice(0, PAGE_SIZE)
      .map(({ key, definition }) => {
        const result = this.answer()!.results!.get(key) ?? { enabled: false, reason: 'ERROR' };
        return {
          ...result,
          key,
          shown: brief(result.value),
          why: explain(result, settingsIn(definition, this.live.environment())),
        };
      }),
  );

  private async ask(question: object | undefined): Promise<Answer> {
    if (!question)
      return {
        failure:
          'The other attributes must be a JSON object. Check its quotes, commas and brackets.',
      };
    return this.api.evaluate(question, this.live.environment()).then(
      ({ flags }) => ({ results: new Map(Object.entries(flags)) }),
      (error: Error) => ({ failure: error.message }),
    );
  }
}
