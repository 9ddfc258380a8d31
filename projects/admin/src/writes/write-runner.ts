import { inject, Injectable, signal } from '@angular/core';
import { AdminApi, Write } from '../api/admin-api';
import { LiveListing } from '../api/live-listing';
import { Effects, Stored } from '../api/replies';
import { ApiError } from '../api/request';
import { isSame } from '../definition/json';
import { Notices } from '../shell/notices';
import { EXPERIMENTS, SEGMENTS } from './drafts';
import { Prompt, Review } from './review';

const CHANGED_EFFECTS = 'Something else changed while you were reading, so look at this again.';

/** Gives the notice to show, or undefined if the person backed out. */
type Task = () => Promise<string | undefined>;
type OnRefusal = (message: string, error: ApiError) => void;

/** What every change goes through. Each says how it went. */
@Injectable()
export class WriteRunner {
  private readonly api = inject(AdminApi);
  private readonly live = inject(LiveListing);
  private readonly notices = inject(Notices);
  private readonly review = inject(Review);
  private readonly running = signal<readonly { key: string }[]>([]);

  /** While it is, `run` drops other writes to the flag, so their controls must show as disabled. */
  isBusy(key: string): boolean {
    return this.running().some((each) => each.key === key);
  }

  /** True once the change is stored. */
  async run(key: string, task: Task, onRefusal?: OnRefusal): Promise<boolean> {
    // A double click would otherwise be refused as a conflict with itself.
    return !this.isBusy(key) && this.runAtOnce(key, task, onRefusal);
  }

  /** The same, whatever else is under way. */
  async runAtOnce(
    key: string,
    task: Task,
    onRefusal: OnRefusal = (message) => this.notices.fail(message),
  ): Promise<boolean> {
    const mark = { key };
    this.running.update((marks) => [...marks, mark]);
    const outcome = await task().catch((error: ApiError) => error);
    if (outcome) await this.live.refresh();
    this.running.update((marks) => marks.filter((each) => each !== mark));
    if (typeof outcome === 'string') this.notices.succeed(outcome);
    else if (outcome)
      onRefusal(outcome.status === 412 ? changedMeanwhile(key) : outcome.message, outcome);
    return typeof outcome === 'string';
  }

  /** Makes a write once the person has seen what it does. Undefined if they back out. */
  async writeReviewed(
    write: Write,
    prompt: Prompt,
    needsReview: (effects: Effects) => boolean = () => true,
  ): Promise<Stored | undefined> {
    let [reason, note] = ['', prompt.note];
    let approved: Effects | undefined;
    // A tag guards the flag itself, but not the segments and prerequisites that decide who gets it.
    for (;;) {
      const effects = await this.api.preview(write);
      if (!needsReview(effects) || isSame(effects.changes, approved?.changes))
        return this.api.write(write, reason);
      const answer = await this.review.ask({ ...prompt, ...effects, note, reason });
      if (answer === undefined) return undefined;
      [approved, reason, note] = [effects, answer, CHANGED_EFFECTS];
    }
  }
}

function changedMeanwhile(key: string): string {
  const noun = key === SEGMENTS ? 'segment' : key === EXPERIMENTS ? 'experiment' : 'flag';
  return `Someone else changed this ${noun} first, so nothing was changed. Look at it as it is now, and try again.`;
}
