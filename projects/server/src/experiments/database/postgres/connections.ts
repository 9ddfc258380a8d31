import type { Pool, PoolClient } from 'pg';
import { loadPg } from '../drivers';
import { Row } from '../engine';
import { Sql, textOf } from '../sql';

const CONNECT_TIMEOUT_MS = 5000;
/** How much longer than the server the client waits, so that the server's reason comes first. */
const GRACE_MS = 1000;

export interface ConnectionsOptions {
  readonly size: number;
  readonly timeoutMs: number;
  /** Starts each transaction. Its settings are local to it, so they also work behind a pooler. */
  readonly begin: string;
}

/** A pool whose calls reject in bounded time, whatever has become of the server. */
export class Connections {
  private pool?: Pool;
  private readonly busy = new Set<PoolClient>();
  private closed?: Promise<void>;

  constructor(
    private readonly url: string,
    private readonly options: ConnectionsOptions,
  ) {}

  async transact(statements: readonly Sql[]): Promise<Row[]> {
    if (this.closed) throw new Error('it is closed');
    const { begin, timeoutMs } = this.options;
    const client = await (this.pool ??= this.createPool()).connect();
    this.busy.add(client);
    let isCommitted = false;
    try {
      // The second setting frees the locks of an instance that has lost its network.
      await client.query(`${begin};
        SET LOCAL statement_timeout = ${timeoutMs};
        SET LOCAL idle_in_transaction_session_timeout = ${timeoutMs}`);
      let rows: Row[] = [];
      for (const statement of statements) {
        const [text, values] = [textOf(statement, '$'), [...statement.values]];
        ({ rows } = await client.query({ text, values, rowMode: 'array' }));
      }
      await client.query('COMMIT');
      isCommitted = true;
      return rows;
    } finally {
      // Dropping the connection rolls back, without waiting for a server that may be gone.
      if (this.busy.delete(client)) client.release(!isCommitted);
    }
  }

  /** Makes the transactions that are running fail. */
  interrupt(): void {
    for (const client of this.busy) client.release(true);
    this.busy.clear();
  }

  close(): Promise<void> {
    return (this.closed ??= this.pool?.end() ?? Promise.resolve());
  }

  private createPool(): Pool {
    const pool = new (loadPg().Pool)({
      connectionString: this.url,
      application_name: 'flagline',
      max: this.options.size,
      connectionTimeoutMillis: CONNECT_TIMEOUT_MS,
      query_timeout: this.options.timeoutMs + GRACE_MS,
      keepAlive: true,
      allowExitOnIdle: true,
    });
    // Unheard, these would end the process. The pool drops the connection, and its query rejects.
    pool.on('error', () => undefined);
    pool.on('connect', (client) => client.on('error', () => undefined));
    return pool;
  }
}
