import { Dialect, Engine } from '../engine';
import { sql } from '../sql';
import { Connections, ConnectionsOptions } from './connections';

const DIALECT: Dialect = {
  text: sql`text COLLATE "C"`,
  amount: sql`numeric`,
  tableOptions: sql``,
  schemaLock: [sql`SELECT pg_advisory_xact_lock(hashtext('flagline_schema'))`],
  elementsOf: (json) => sql`jsonb_array_elements(CAST(${json} AS jsonb))`,
  // It waits for no lock, so it cannot deadlock with a batch or with another instance.
  deleteWhere: (table, condition) => sql`DELETE FROM ${table} WHERE ctid = ANY (ARRAY(
    SELECT ctid FROM ${table} WHERE ${condition} FOR UPDATE SKIP LOCKED))`,
  tally: (rows) => ({
    before: [],
    counts: sql`SELECT variant, span, count(*) AS subjects FROM (${rows}) AS counted GROUP BY 2, 1`,
  }),
};

const WRITING: ConnectionsOptions = {
  size: 6,
  timeoutMs: 8000,
  begin: `BEGIN ISOLATION LEVEL READ COMMITTED;
    SELECT set_config('synchronous_commit', 'on', true)
    WHERE current_setting('synchronous_commit') = 'off'`,
};

// The statistics know nothing of a new experiment, and a nested loop chosen for "one row" takes hours.
const SCANNING: ConnectionsOptions = {
  size: 4,
  timeoutMs: 60_000,
  begin: `BEGIN READ ONLY;
    SET LOCAL enable_nestloop = off; SET LOCAL jit = off; SET LOCAL work_mem = '64MB'`,
};

export function postgresEngine(url: string): Engine {
  const writers = new Connections(url, WRITING);
  const scanners = new Connections(url, SCANNING);
  const name = nameOf(url);
  return {
    name: name ?? 'PostgreSQL',
    dialect: DIALECT,
    async prepare(): Promise<void> {
      if (name) return;
      throw new Error(
        'the URL cannot be read. Write postgres://user:password@host:port/database, and percent-encode the password.',
      );
    },
    transact: (...statements) => writers.transact(statements),
    scan: (...statements) => scanners.transact(statements),
    async close(): Promise<void> {
      scanners.interrupt();
      await Promise.all([writers.close(), scanners.close()]);
    },
  };
}

/** The URL without its user, password and query. */
function nameOf(url: string): string | undefined {
  // pg also takes a user with no host, for a socket that the query names.
  const withoutUser = url.replace(/\/\/[^/?#]*@/, '//');
  if (!URL.canParse(withoutUser)) return undefined;
  const { protocol, host, pathname, search, hash } = new URL(withoutUser);
  // An unescaped password may have spilled into the parts after the host.
  const hasSpilled = hash || pathname.includes('@') || /^[^=]*@/.test(search);
  return hasSpilled ? undefined : `${protocol}//${host}${pathname}`;
}
