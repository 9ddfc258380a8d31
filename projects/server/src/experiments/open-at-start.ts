import { Log } from '../serving/live-flags';
import { locateDriver } from './database/drivers';
import { EventDatabase } from './database/event-database';
import { openEventDatabase } from './database/open-database';

interface Opened {
  readonly database: EventDatabase;
  /** Why it will not work until someone acts, if that is so. It is for the caller to report. */
  readonly slip: Promise<string | undefined>;
}

/** Opens the database, and tells a slip in the set-up from a PostgreSQL that is merely down. */
export function openAtStart(place: string, log: Log): Opened {
  const database = openEventDatabase(place, async (message) => {
    if (message !== (await slip)) log(message);
  });
  const slip: Opened['slip'] = findSlip(database);
  return { database, slip };
}

async function findSlip(database: EventDatabase): Promise<string | undefined> {
  // A URL that cannot be read is not its name, and fails at once below.
  const isPostgres = /^postgres(ql)?:\/\//.test(database.name);
  try {
    // Flags must not wait for a connection that may take seconds to fail.
    if (isPostgres) locateDriver('pg');
    else await database.latestRun({ environment: '', key: '' });
    return undefined;
  } catch (error) {
    const { message } = error as Error;
    return isPostgres ? `The event database ${database.name} cannot be used: ${message}` : message;
  }
}
