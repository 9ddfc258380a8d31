import { addEvents } from './add-events';
import { deleteBefore } from './delete-events';
import { Engine } from './engine';
import { EventDatabase } from './event-database';
import { postgresEngine } from './postgres/postgres-engine';
import { latestRun, markRolledBack, startRun } from './runs';
import { prepareSchema } from './schema';
import { sqliteEngine } from './sqlite/sqlite-engine';
import { totals } from './totals';
import { conversionNames, reads } from './usage';

/** Connects on the first call, and again after a failure. It logs when it fails and when it is back. */
export function openEventDatabase(place: string, log: (message: string) => void): EventDatabase {
  const engine = engineFor(place.trim());
  let prepared: Promise<void> | undefined;
  let lastFailure: string | undefined;
  let isClosed = false;

  async function prepare(): Promise<void> {
    await engine.prepare?.();
    await prepareSchema(engine);
  }

  async function use<Result>(work: () => Promise<Result>): Promise<Result> {
    try {
      if (isClosed) throw new Error('it is closed');
      await (prepared ??= prepare());
      const result = await work();
      if (lastFailure) log(`The event database ${engine.name} works again.`);
      lastFailure = undefined;
      return result;
    } catch (cause) {
      // What comes back may be another database, such as an empty one.
      prepared = undefined;
      const message = `The event database ${engine.name} cannot be used: ${reasonOf(cause)}`;
      if (message !== lastFailure && !isClosed) log(message);
      lastFailure = message;
      throw new Error(message, { cause });
    }
  }

  return {
    name: engine.name,
    add: (batch) => use(() => addEvents(engine, batch)),
    conversionNames: (environment) => use(() => conversionNames(engine, environment)),
    latestRun: (experiment) => use(() => latestRun(engine, experiment)),
    startRun: (experiment, run) => use(() => startRun(engine, experiment, run)),
    markRolledBack: (experiment, run, rollback) =>
      use(() => markRolledBack(engine, experiment, run, rollback)),
    totals: (query) => use(() => totals(engine, query)),
    reads: (environment, since, key) => use(() => reads(engine, environment, since, key)),
    deleteBefore: (time) => use(() => deleteBefore(engine, time)),
    close(): Promise<void> {
      isClosed = true;
      return engine.close();
    },
  };
}

function engineFor(place: string): Engine {
  if (/^postgres(ql)?:\/\//i.test(place)) return postgresEngine(place);
  const notAPath = /^(\w[\w+.:-]+:\/\/|:memory:$|$)/.exec(place);
  if (!notAPath) return sqliteEngine(place);
  const error = new Error("give a SQLite file's path, or a postgres:// URL.");
  // Only the scheme is named, since the rest may hold a password.
  return { ...sqliteEngine(`"${notAPath[0]}"`), prepare: () => Promise.reject(error) };
}

/** When each address of a host refuses, Node's error has a code and no message. */
function reasonOf(error: unknown): string {
  const { message, code } = error as NodeJS.ErrnoException;
  return message || String(code);
}
