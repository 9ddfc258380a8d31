import { quote } from 'ngx-flagline/internal/core';
import { experimentProblems } from 'ngx-flagline/internal/flag-file';
import { FlagEditor } from '../../editing/flag-editor';
import { AdminRoute } from '../../http/admin-scope';
import { LiveFlags, Served } from '../../serving/live-flags';
import { EventDatabase, ExperimentId } from '../database/event-database';
import { ResultReader } from '../results/result-reader';
import { addResultsRoute } from '../results/results-route';
import { Runs } from '../results/runs';
import { isGuarded, Trial, trialOf } from '../results/trial';
import { Guard } from './guard';
import { KillSwitch } from './kill-switch';
import { Worklist } from './worklist';

interface GuardsParts {
  readonly live: LiveFlags;
  readonly database: EventDatabase;
  /** Both are absent on a server with no tokens. */
  readonly editor?: FlagEditor;
  readonly route?: AdminRoute;
}

interface Guards {
  /** Call it once events are stored. */
  eventsArrived(environment: string): void;
  close(): Promise<void>;
}

/** Keeps each experiment's run up with the file, gives its results, and rolls back what does harm. */
export function startGuards({ live, database, editor, route }: GuardsParts): Guards {
  const { log } = live;
  const runs = new Runs(live, database);
  const reader = new ResultReader(live, database, runs);
  const killSwitch = new KillSwitch(live, editor);
  const whyPowerless = (environment: string): string | undefined =>
    killSwitch.whyPowerless(environment);
  if (route) addResultsRoute(route, { live, reader, databaseName: database.name, whyPowerless });

  const guard = new Guard({ database, runs, reader, killSwitch, log });
  const checks = new Worklist(
    (id) => guard.check(id),
    (id, message) => log(`The guards of ${inWords(id)} failed, and will try again: ${message}`),
  );
  // One cause stops every run from starting, and there may be thousands.
  let lastCause: string | undefined;
  const starts = new Worklist(
    (id) => runs.current(id),
    (_, cause) => {
      if (cause !== lastCause) log(`Changes to splits will be recorded later: ${cause}`);
      lastCause = cause;
    },
  );

  let followed: Served | undefined;
  let guarded: ExperimentId[] = [];
  let logged = new Set<string>();

  function follow(): void {
    const { served } = live;
    if (!served || served === followed) return;
    followed = served;
    const trials = trialsIn(served);
    guarded = trials.filter(([, trial]) => isGuarded(trial)).map(([id]) => id);
    const troubles = new Set([
      ...experimentProblems(served.file).map(({ message }) => `${live.store.name}: ${message}`),
      ...guarded.flatMap((id) => {
        const why = whyPowerless(id.environment);
        return why ? `NO GUARD CAN ROLL BACK ${inWords(id)}, because ${why}` : [];
      }),
    ]);
    for (const message of troubles) if (!logged.has(message)) log(message);
    logged = troubles;
    starts.addNow(runs.notice(trials));
    checks.addSoon(guarded);
  }

  live.onChange(follow);
  follow();
  return {
    eventsArrived: (name) =>
      checks.addSoon(guarded.filter(({ environment }) => environment === name.toLowerCase())),
    close: async () => void (await Promise.all([starts.close(), checks.close()])),
  };
}

function trialsIn({ byEnvironment }: Served): (readonly [ExperimentId, Trial])[] {
  return [...byEnvironment].flatMap(([environment, { file, flags }]) =>
    flags.keys.flatMap((key) => {
      const trial = trialOf(file, { environment, key });
      return trial ? [[{ environment, key }, trial] as const] : [];
    }),
  );
}

function inWords({ environment, key }: ExperimentId): string {
  return `${quote(key)} in ${environment}`;
}
