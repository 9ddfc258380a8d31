import {
  assessEdit,
  Assessment,
  Change,
  Edit,
  Warning,
  whyReadOnly,
} from 'ngx-flagline/internal/flag-file';
import { setTimeout as sleep } from 'node:timers/promises';
import { authorise, Caller, refuseReader } from '../access/roles';
import { giveWay } from '../serving/give-way';
import { inTurns } from '../serving/in-turns';
import { LiveFlags, Served } from '../serving/live-flags';
import { FlagChange, revisionOf } from '../stores/store';
import { toEntries } from './changes';
import { Refusal } from './refusal';

export interface EditRequest {
  readonly caller: Caller;
  readonly environment: string;
  readonly reason?: string;
  /** Goes through every check, and stores nothing. */
  readonly isDryRun?: boolean;
  /** Makes the edit on the file as it is now. It may run again. */
  make(served: Served): Edit;
  /** Throws if the edit does more than was meant. */
  confine?(effects: Assessment['effects']): void;
}

export interface EditOutcome {
  readonly edit: Edit;
  readonly revision: string;
  readonly changes: readonly Change[];
  readonly warnings: readonly Warning[];
}

/** Hears how each write ended. */
export interface WriteObserver {
  stored(entries: readonly FlagChange[], changes: readonly Change[]): void;
  failed(): void;
}

const MAX_ATTEMPTS = 100;

/** Makes validated changes to the store, one at a time. */
export class FlagEditor {
  private readonly inTurn = inTurns();

  constructor(
    private readonly live: LiveFlags,
    private readonly observer: WriteObserver,
  ) {}

  whyReadOnly({ file }: Served, environment: string): string | undefined {
    return this.live.store.writer
      ? whyReadOnly(file, environment)
      : `they come from ${this.live.store.name}. Edit them there.`;
  }

  /** Resolves once the change is durable and being served. */
  edit(request: EditRequest): Promise<EditOutcome> {
    refuseReader(request.caller);
    return this.inTurn(async () => {
      for (let attempt = 0; attempt < MAX_ATTEMPTS; attempt++) {
        await this.live.reload();
        const outcome = await this.attempt(request);
        if (outcome) return outcome;
        // Another instance wrote first. A random pause keeps one from always losing.
        await sleep(Math.random() * 10);
      }
      throw new Refusal(
        503,
        'Nothing was changed, because other writes kept coming first. Try again.',
      );
    });
  }

  /** Resolves when the edits that were asked for so far have ended. */
  idle(): Promise<void> {
    return this.inTurn(async () => undefined);
  }

  private async attempt(request: EditRequest): Promise<EditOutcome | undefined> {
    const { caller, environment, reason, isDryRun } = request;
    const served = this.writable(environment);
    const edit = request.make(served);
    await giveWay();
    const assessment = assessEdit(edit, [...this.live.environments, environment], Date.now());
    assessment.validate();
    authorise(caller, assessment.effects);
    request.confine?.(assessment.effects);
    const outcome = { edit, changes: assessment.changes(), warnings: assessment.warnings() };
    if (isDryRun || edit.after === edit.before) return { ...outcome, revision: served.revision };

    await giveWay();
    const entries = toEntries(edit.differences, caller.name, reason);
    if (!(await this.store(served.revision, edit.after.text, entries))) return undefined;
    this.observer.stored(entries, outcome.changes);
    await this.live.reload();
    return { ...outcome, revision: revisionOf(edit.after.text) };
  }

  private async store(expected: string, text: string, entries: FlagChange[]): Promise<boolean> {
    try {
      return await this.live.store.writer!.write(expected, text, entries);
    } catch (error) {
      this.observer.failed();
      throw new Refusal(
        503,
        `The write was not confirmed: ${(error as Error).message} Check the flag, and try again.`,
      );
    }
  }

  private writable(environment: string): Served {
    const { served, trouble } = this.live;
    if (trouble)
      throw new Refusal(
        trouble.kind === 'unusable' ? 409 : 503,
        `Nothing can be changed until this is mended: ${trouble.message}`,
      );
    const why = this.whyReadOnly(served!, environment);
    if (why) throw new Refusal(409, `These flags are read-only: ${why}`);
    return served!;
  }
}
