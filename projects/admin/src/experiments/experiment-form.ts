import { ChangeDetectorRef, Component, computed, inject, input } from '@angular/core';
import { Fields, isOn } from 'ngx-flagline/internal/core';
import { LiveListing } from '../api/live-listing';
import { Problem } from '../api/replies';
import { fieldsOf, withField } from '../definition/json';
import { ChoiceField, choicesOf } from '../fields/choice-field';
import { ProblemList } from '../fields/problem-list';
import { problemsAt } from '../fields/problem-places';
import { Permissions } from '../session/permissions';
import { injectFocus } from '../shell/focus';
import { LiveUsage } from '../usage/live-usage';
import { Draft, Drafts, EXPERIMENTS } from '../writes/drafts';
import { WriteRunner } from '../writes/write-runner';
import { MetricList } from './metric-list';

/** What an experiment compares and measures. An edit is a draft until it is saved. */
@Component({
  selector: 'admin-experiment-form',
  imports: [ChoiceField, MetricList, ProblemList],
  templateUrl: './experiment-form.html',
})
export class ExperimentForm {
  readonly key = input.required<string>();
  /** Those of the flag's split. */
  readonly variants = input.required<readonly string[]>();
  /** The flag's default, which is the likeliest control. */
  readonly usual = input.required<unknown>();

  private readonly live = inject(LiveListing);
  private readonly usage = inject(LiveUsage);
  private readonly drafts = inject(Drafts);
  private readonly runner = inject(WriteRunner);
  private readonly view = inject(ChangeDetectorRef);
  private readonly focus = injectFocus();
  /** An experiment belongs to every environment, and can switch the flag off in any. */
  protected readonly mayEdit = inject(Permissions).editEverywhere;
  protected readonly isOn = isOn;
  protected readonly stored = computed(() => this.live.experiment(this.key()));
  protected readonly draft = computed(() => this.drafts.get(EXPERIMENTS, this.key()));
  protected readonly isBusy = computed(() => this.runner.isBusy(EXPERIMENTS));
  protected readonly fields = computed(() => fieldsOf((this.draft() ?? this.stored()).definition));
  protected readonly controls = computed(() => choicesOf(this.variants()));
  protected readonly goals = computed(() => namesIn(this.fields()['goals']));
  protected readonly guards = computed(() => namesIn(this.fields()['guards']));
  protected readonly unused = computed(() => {
    const used = [...this.goals(), ...this.guards()];
    return this.usage.metrics().filter((name) => !used.includes(name));
  });

  protected begin(): void {
    const control = this.variants().find((name) => name === this.usual()) ?? this.variants()[0];
    this.edit({ definition: { control } });
    this.focus('#experiment-control');
  }

  protected set(name: string, value: unknown): void {
    this.edit({ definition: withField(this.fields(), name, value) });
  }

  protected edit(change: Partial<Draft>): void {
    const draft = this.draft() ?? { base: this.stored(), definition: this.stored().definition };
    this.drafts.set(EXPERIMENTS, this.key(), { ...draft, ...change });
    // The lists build each edit on their inputs, so they have to be current before the next event.
    this.view.detectChanges();
  }

  protected problemsOf(name: string): Problem[] {
    return problemsAt(this.draft()?.problems ?? [], name);
  }

  protected discard(): void {
    this.drafts.set(EXPERIMENTS, this.key(), undefined);
    this.focus('h3');
  }

  protected save(): void {
    if (!this.draft() || this.isBusy()) return;
    // The form loses its empty rows too, so that a problem's place is the row that is shown.
    this.edit({ definition: this.tidied(), refusal: undefined, problems: [] });
    const draft = this.draft()!;
    const { base: seen, definition: body } = draft;
    const note = isOn(this.fields()['rollback'])
      ? 'If a guard gets worse, the server will switch the flag off in that environment.'
      : 'It only measures. It will not switch the flag off.';
    this.runner.run(
      EXPERIMENTS,
      async () => {
        const saved = await this.runner.writeReviewed(
          { method: 'PUT', collection: 'experiments', seen, body },
          { title: `Save the experiment on ${seen.key}?`, action: 'Save changes', note },
        );
        if (!saved) return undefined;
        await this.live.refresh();
        // What was typed while the request was under way is a new edit.
        if (this.draft() === draft) this.discard();
        else if (this.draft()) this.edit({ base: this.stored() });
        return `The experiment on ${seen.key} is saved.`;
      },
      (refusal, { problems }) => {
        this.focus('[aria-invalid="true"]');
        this.edit({ refusal, problems });
      },
    );
  }

  protected remove(): void {
    const seen = this.stored();
    this.runner.run(EXPERIMENTS, async () => {
      const removed = await this.runner.writeReviewed(
        { method: 'DELETE', collection: 'experiments', seen },
        {
          title: `Remove the experiment on ${seen.key}?`,
          note: 'The flag keeps its split, but nothing measures or guards it.',
          action: 'Remove',
          isDestructive: true,
        },
      );
      if (!removed) return undefined;
      this.discard();
      return `The experiment on ${seen.key} is removed. History can bring it back.`;
    });
  }

  private tidied(): Fields {
    const withGoals = withField(this.fields(), 'goals', filledIn(this.goals()));
    return withField(withGoals, 'guards', filledIn(this.guards()));
  }
}

function namesIn(written: unknown): string[] {
  return [written ?? []].flat().map(String);
}

/** Undefined in place of an empty list, so that `withField` leaves it out. */
function filledIn(typed: readonly string[]): string[] | undefined {
  const names = typed.map((name) => name.trim()).filter(Boolean);
  return names.length ? names : undefined;
}
