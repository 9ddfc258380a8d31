import { quote } from 'ngx-flagline/internal/core';
import { Refusal } from '../../editing/refusal';
import { servedBy } from '../../http/scope';
import { LiveFlags } from '../../serving/live-flags';
import { EventDatabase, ExperimentId, Run } from '../database/event-database';
import { fileFor, nameOf, Trial, trialOf } from './trial';

/** A trial, and the run whose events belong to it. */
export interface Running extends Trial {
  readonly run: Run;
}

interface Sighting {
  readonly state: string;
  /** When this instance first saw it so. */
  readonly since: number;
}

/** Starts an experiment afresh when its split changes, or it is switched on after a rollback. */
export class Runs {
  private sightings = new Map<string, Sighting>();

  constructor(
    private readonly live: LiveFlags,
    private readonly database: EventDatabase,
  ) {}

  /** Takes every trial that is served now, and gives those that may need a new run. */
  notice(trials: Iterable<readonly [ExperimentId, Trial]>): ExperimentId[] {
    const earlier = this.sightings;
    const changed: ExperimentId[] = [];
    this.sightings = new Map();
    for (const [id, { split, isOn }] of trials) {
      const state = `${isOn} ${split.signature}`;
      const last = earlier.get(nameOf(id));
      if (last?.state !== state) changed.push(id);
      this.sightings.set(nameOf(id), last?.state === state ? last : { state, since: Date.now() });
    }
    return changed;
  }

  /** The present run, which it starts if need be. Undefined if the flag has no split. */
  async current(id: ExperimentId): Promise<Running | undefined> {
    let latest = await this.database.latestRun(id);
    for (;;) {
      let trial = this.trial(id);
      if (trial && latest && !fits(latest, trial)) {
        // The run may come from a newer file than this instance has seen.
        await this.live.reload();
        trial = this.trial(id);
      }
      if (!trial) return undefined;
      if (latest && fits(latest, trial)) return { ...trial, run: latest };
      const run = this.next(id, trial, latest);
      // Its runs are for the instances that serve it to keep.
      if (!this.live.serves(id.environment)) return { ...trial, run };
      if (latest) this.refuseIfStale(id);
      latest = await this.database.startRun(id, run);
    }
  }

  private trial(id: ExperimentId): Trial | undefined {
    return trialOf(fileFor(servedBy(this.live), id.environment), id);
  }

  private next(id: ExperimentId, { split: { signature } }: Trial, latest?: Run): Run {
    if (!latest) return { number: 1, signature, startedAt: 0 };
    // The database may have been away since the change, and clients then send their events again.
    const noticed = this.sightings.get(nameOf(id))?.since ?? 0;
    const isNews = noticed > (latest.rollback?.at ?? latest.startedAt);
    return { number: latest.number + 1, signature, startedAt: isNews ? noticed : Date.now() };
  }

  private refuseIfStale({ environment, key }: ExperimentId): void {
    const served = servedBy(this.live);
    if (!this.live.trouble && fileFor(served, environment) === served.file) return;
    throw new Refusal(
      503,
      `${quote(key)} has changed, and this server cannot read the latest flags. Its log says why.`,
    );
  }
}

function fits({ signature, rollback }: Run, { split, isOn }: Trial): boolean {
  return signature === split.signature && !(rollback && isOn);
}
