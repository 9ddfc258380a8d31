import { FlagEditor } from '../editing/flag-editor';
import { AdminRoute } from '../http/admin-scope';
import { Door } from '../http/door';
import { EventAnswers } from '../http/event-routes';
import { Tallies } from '../reporting/tally';
import { LiveFlags } from '../serving/live-flags';
import { startGuards } from './guards/start-guards';
import { EventIntake } from './intake/event-intake';
import { startRetention } from './intake/retention';
import { openAtStart } from './open-at-start';
import { addUsageRoutes } from './usage/usage-routes';

interface ExperimentParts {
  /** A SQLite file's path, or a PostgreSQL URL. */
  readonly place: string;
  readonly keptDays: number;
  readonly live: LiveFlags;
  readonly door: Door;
  readonly tallies: Tallies;
  /** Absent on a server with no tokens. */
  readonly editor?: FlagEditor;
}

export interface Experiments extends EventAnswers {
  /** After the first try: why the database will not work until someone acts, if that is so. */
  readonly slip: Promise<string | undefined>;
  close(): Promise<void>;
}

/** Starts all that a server which keeps events has. No other server loads this file. */
export function startExperiments(parts: ExperimentParts): Experiments {
  const { place, keptDays, live, door, tallies, editor } = parts;
  const { database, slip } = openAtStart(place, live.log);
  const withToken = new Map<string, Parameters<AdminRoute>[2]>();
  const route: AdminRoute = (method, path, answer) => withToken.set(`${method} ${path}`, answer);

  const guards = startGuards({ live, database, editor, route: editor && route });
  const intake = new EventIntake({
    live,
    door,
    database,
    keptDays,
    tallies,
    onStored: (environment) => guards.eventsArrived(environment),
  });
  addUsageRoutes(route, { live, database, keptDays });
  const retention = startRetention(database, keptDays, () => intake.recountNames());

  return {
    withToken,
    takeEvents: (c) => intake.take(c),
    slip,
    async close() {
      retention.stop();
      await intake.close();
      await guards.close();
      await database.close();
    },
  };
}
