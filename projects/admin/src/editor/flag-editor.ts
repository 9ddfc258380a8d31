import {
  ChangeDetectorRef,
  Component,
  computed,
  inject,
  input,
  output,
  signal,
} from '@angular/core';
import { settingsIn } from 'ngx-flagline/internal/definitions';
import { LiveListing } from '../api/live-listing';
import { Stored } from '../api/replies';
import { splitVariants } from '../definition/definition';
import { rebase } from '../definition/rebase';
import { parseJson } from '../definition/json';
import { ExperimentView } from '../experiments/experiment-view';
import { ChangeHistory } from '../history/change-history';
import { describeChange } from '../history/describe-change';
import { Permissions } from '../session/permissions';
import { hasFocusMovedFrom, injectFocus } from '../shell/focus';
import { UsageView } from '../usage/usage-view';
import { Draft, Drafts, EXPERIMENTS, hasBrokenJson } from '../writes/drafts';
import { FlagWrites } from '../writes/flag-writes';
import { WriteRunner } from '../writes/write-runner';
import { FlagHeader } from './flag-header';
import { NotesForm } from './notes-form';
import { SettingsForm } from './settings-form';

const TABS = ['Form', 'JSON', 'Experiment', 'Usage', 'Changes'] as const;

/** One flag in the chosen environment. Everything but its switch is a draft until it is saved. */
@Component({
  selector: 'admin-editor',
  imports: [ChangeHistory, ExperimentView, FlagHeader, NotesForm, SettingsForm, UsageView],
  templateUrl: './flag-editor.html',
})
export class FlagEditor {
  readonly key = input.required<string>();
  readonly closed = output();

  protected readonly live = inject(LiveListing);
  private readonly writes = inject(FlagWrites);
  protected readonly may = inject(Permissions);
  private readonly runner = inject(WriteRunner);
  private readonly drafts = inject(Drafts);
  private readonly view = inject(ChangeDetectorRef);
  private readonly focus = injectFocus();
  protected readonly tabs = computed(() =>
    TABS.filter((name) => name !== 'Experiment' || name === this.tab() || this.mayBeExperiment()),
  );
  protected readonly tab = signal<(typeof TABS)[number]>('Form');
  /** A definition that environments share has notes, which any editor may change. */
  protected readonly mayEdit = computed(() =>
    this.live.target().mapPerEnvironment ? this.may.editSettings() : this.may.edit(),
  );
  protected readonly flag = computed(() => this.live.byKey().get(this.key()));
  protected readonly draft = computed(() => this.drafts.get(this.live.environment(), this.key()));
  protected readonly definition = computed(() => (this.draft() ?? this.flag())?.definition);
  protected readonly json = computed(
    () => this.draft()?.text ?? JSON.stringify(this.definition(), null, 2),
  );
  protected readonly isBusy = computed(() => this.runner.isBusy(this.key()));
  protected readonly isJsonBroken = computed(() => hasBrokenJson(this.draft()));
  protected readonly problems = computed(() => (this.draft() ?? this.flag())?.problems ?? []);
  private readonly mayBeExperiment = computed(
    () =>
      splitVariants(settingsIn(this.flag()?.definition, this.live.environment())).length > 0 ||
      !!this.live.experiment(this.key()).etag ||
      !!this.drafts.get(EXPERIMENTS, this.key()),
  );
  /** What others have changed since the edit began. */
  protected readonly conflict = computed(() => {
    const [draft, flag] = [this.draft(), this.flag()];
    if (!draft || draft.base.etag === flag?.etag || this.isBusy()) return undefined;
    return describeChange(draft.base.definition, flag?.definition);
  });

  protected edit(change: Partial<Draft>): void {
    const flag = this.flag()!;
    const draft = this.draft() ?? {
      base: flag,
      definition: flag.definition,
      problems: flag.problems,
    };
    this.keep({ ...draft, text: undefined, ...change });
  }

  protected type(text: string): void {
    const parsed = parseJson(text);
    this.edit({ text, definition: parsed === undefined ? this.definition() : parsed });
  }

  protected async save(): Promise<void> {
    const draft = this.draft();
    if (!draft || this.isJsonBroken() || this.isBusy()) return;
    const focused = document.activeElement;
    const wasInBar = !!focused?.closest('.save-bar');
    const isSaved = await this.writes.save(draft);
    if (hasFocusMovedFrom(focused)) return;
    if (!isSaved) this.focus('[aria-invalid="true"]');
    else if (wasInBar) this.focus('h2');
  }

  protected discard(): void {
    this.keep(undefined);
    this.focus('h2');
  }

  protected carryOver({ base, definition }: Draft): void {
    const flag = this.flag();
    this.keep(
      flag
        ? { base: flag, definition: rebase(base.definition, definition, flag.definition) }
        : { base: { key: this.key() }, definition },
    );
    this.focus('.save-bar .primary');
  }

  protected async remove(flag: Stored): Promise<void> {
    if (await this.writes.remove(flag)) this.closed.emit();
  }

  private keep(draft: Draft | undefined): void {
    this.drafts.set(this.live.environment(), this.key(), draft);
    // The form builds each edit on its inputs, so they have to be current before the next event.
    this.view.detectChanges();
  }
}
