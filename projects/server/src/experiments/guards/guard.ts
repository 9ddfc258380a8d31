import { quote } from 'ngx-flagline/internal/core';
import { Log } from '../../serving/live-flags';
import { EventDatabase, ExperimentId, Rollback } from '../database/event-database';
import { ResultReader } from '../results/result-reader';
import { Runs } from '../results/runs';
import { isGuarded, nameOf } from '../results/trial';
import { harmIn } from './harm';
import { KillSwitch } from './kill-switch';

interface GuardParts {
  readonly database: EventDatabase;
  readonly runs: Runs;
  readonly reader: ResultReader;
  readonly killSwitch: KillSwitch;
  readonly log: Log;
}

/** A rollback that the database does not have yet. */
interface Unmarked {
  readonly run: number;
  readonly rollback: Rollback;
  /** A write that failed may have been stored all the same. */
  readonly isConfirmed: boolean;
}

/** Rolls an experiment back if a guard is worse. */
export class Guard {
  private readonly unmarked = new Map<string, Unmarked>();
  /** For each experiment, the last run whose harm it could only tell of. */
  private readonly toldOf = new Map<string, number>();

  constructor(private readonly parts: GuardParts) {}

  /** Rejects if it should be tried again. */
  async check(id: ExperimentId): Promise<void> {
    const { runs, reader, killSwitch } = this.parts;
    await this.mark(id);
    const before = await runs.current(id);
    if (!before?.isOn || !isGuarded(before)) return;
    const measured = await reader.read(id);
    const reason = measured && isGuarded(measured) && harmIn(measured.results, id.environment);
    if (!reason) return;
    const run = measured.run.number;
    // During a slow query, another instance may have rolled back, and a person switched on again.
    const after = await runs.current(id);
    if (!after?.isOn || after.run.number !== run) return;

    const why = killSwitch.whyPowerless(id.environment);
    if (why) return this.tell(id, run, `${reason} It is still on, because ${why}`);
    const rollback = { at: Date.now(), reason };
    this.unmarked.set(nameOf(id), { run, rollback, isConfirmed: false });
    if (await killSwitch.throwFor(id, measured, reason))
      this.unmarked.set(nameOf(id), { run, rollback, isConfirmed: true });
    else this.unmarked.delete(nameOf(id));
    await this.mark(id);
  }

  /** It follows the write, since a flag that is on in a marked run is taken for a fresh start. */
  private async mark(id: ExperimentId): Promise<void> {
    const { database, runs } = this.parts;
    const { run, rollback, isConfirmed } = this.unmarked.get(nameOf(id)) ?? {};
    if (!run || !rollback) return;
    if (isConfirmed || (await runs.current(id))?.isOn === false)
      await database.markRolledBack(id, run, rollback);
    this.unmarked.delete(nameOf(id));
  }

  private tell(id: ExperimentId, run: number, message: string): void {
    if (this.toldOf.get(nameOf(id)) !== run)
      this.parts.log(`SWITCH ${quote(id.key)} OFF BY HAND. ${message}`);
    this.toldOf.set(nameOf(id), run);
  }
}
