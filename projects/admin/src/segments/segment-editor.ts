import { Component, computed, inject, input, output } from '@angular/core';
import { LiveListing } from '../api/live-listing';
import { ExpressionField } from '../builder/expression-field';
import { Permissions } from '../session/permissions';
import { injectFocus } from '../shell/focus';
import { Draft, Drafts, SEGMENTS } from '../writes/drafts';
import { WriteRunner } from '../writes/write-runner';

/** One segment. An edit is a draft until it is saved. */
@Component({
  selector: 'admin-segment',
  imports: [ExpressionField],
  host: {
    class: 'card',
    role: 'group',
    '[id]': 'id()',
    '[attr.aria-label]': '"Segment " + name()',
  },
  templateUrl: './segment-editor.html',
})
export class SegmentEditor {
  readonly name = input.required<string>();
  /** Unique in the page. */
  readonly id = input.required<string>();
  readonly removed = output();

  private readonly live = inject(LiveListing);
  private readonly drafts = inject(Drafts);
  private readonly runner = inject(WriteRunner);
  private readonly focus = injectFocus();
  protected readonly may = inject(Permissions);
  protected readonly stored = computed(() => this.live.segment(this.name()));
  protected readonly draft = computed(() => this.drafts.get(SEGMENTS, this.name()));
  protected readonly isBusy = computed(() => this.runner.isBusy(SEGMENTS));

  protected edit(change: Partial<Draft>): void {
    const draft = this.draft() ?? { base: this.stored(), definition: this.stored().definition };
    this.drafts.set(SEGMENTS, this.name(), { ...draft, ...change });
  }

  protected discard(): void {
    if (this.stored().etag) this.focus('h3');
    else this.removed.emit();
    this.drafts.set(SEGMENTS, this.name(), undefined);
  }

  protected save(): void {
    const draft = this.draft();
    if (!draft) return;
    if (!draft.definition)
      return this.edit({ refusal: 'A condition is unfinished. Fill it in, or remove it.' });
    const { base: seen, definition: body } = draft;
    this.runner.run(
      SEGMENTS,
      async () => {
        const base = await this.runner.writeReviewed(
          { method: 'PUT', collection: 'segments', seen, body },
          { title: `Save the segment ${seen.key}?`, action: 'Save changes' },
        );
        if (!base) return undefined;
        await this.live.refresh();
        // What was typed while the request was under way is a new edit.
        if (this.draft() === draft) this.discard();
        else if (this.draft()) this.edit({ base: this.stored(), refusal: undefined, problems: [] });
        return `The segment ${seen.key} is saved.`;
      },
      (refusal, { problems }) => this.edit({ refusal, problems }),
    );
  }

  protected remove(): void {
    const seen = this.stored();
    this.runner.run(SEGMENTS, async () => {
      const removed = await this.runner.writeReviewed(
        { method: 'DELETE', collection: 'segments', seen },
        { title: `Delete the segment ${seen.key}?`, action: 'Delete segment', isDestructive: true },
      );
      if (!removed) return undefined;
      this.drafts.set(SEGMENTS, seen.key, undefined);
      return `The segment ${seen.key} is deleted. History can bring it back.`;
    });
  }
}
