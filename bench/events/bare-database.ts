import Sqlite from 'libsql';
import { Pool } from 'pg';
import { FLAG, ShopEvent } from './shoppers';

/** The driver alone: a row for each event, a key that drops repeats, and Flagline's durability. */
export interface BareDatabase {
  insert(batch: readonly ShopEvent[]): Promise<void>;
  /** Each variant's subjects, for one metric and with no history. */
  join(): Promise<{ variant: string; subjects: number | string }[]>;
  close(): Promise<void>;
}

type Statement = [text: string, values: unknown[]];

function tables(text: string, options: string): string {
  return `
    CREATE TABLE exposures (flag ${text}, subject ${text}, at bigint, variant ${text},
      PRIMARY KEY (flag, subject, at)) ${options};
    CREATE TABLE conversions (name ${text}, subject ${text}, at bigint, total float,
      PRIMARY KEY (name, subject, at)) ${options}`;
}

const JOIN = `
  SELECT variant, count(*) AS subjects, count(total), sum(total) FROM (
    SELECT min(variant) AS variant, sum(total) AS total FROM exposures
    LEFT JOIN conversions ON name = 'order' AND conversions.subject = exposures.subject
      AND conversions.at >= exposures.at
    WHERE flag = '${FLAG}' GROUP BY exposures.subject
  ) AS subjects GROUP BY variant`;

function inserts(batch: readonly ShopEvent[], parameter: (n: number) => string): Statement[] {
  return ['exposure', 'conversion'].flatMap((kind): Statement[] => {
    const rows = batch
      .filter(({ type }) => type === kind)
      .map((event) => [
        event.key,
        event.visitorId,
        event.time,
        event.variant ?? event.data?.total ?? null,
      ]);
    const tuples = rows.map(
      (row, n) => `(${row.map((_, column) => parameter(4 * n + column + 1))})`,
    );
    const text = `INSERT INTO ${kind}s VALUES ${tuples} ON CONFLICT DO NOTHING`;
    return rows.length ? [[text, rows.flat()]] : [];
  });
}

export function bareSqlite(path: string): BareDatabase {
  const database = new Sqlite(path);
  database.exec(`PRAGMA journal_mode = WAL; PRAGMA synchronous = FULL; PRAGMA cache_size = -65536;
    ${tables('text', 'WITHOUT ROWID')}`);
  const prepared = new Map<string, Sqlite.Statement>();
  return {
    async insert(batch): Promise<void> {
      database.exec('BEGIN');
      for (const [text, values] of inserts(batch, () => '?')) {
        if (!prepared.has(text)) prepared.set(text, database.prepare(text));
        prepared.get(text)!.run(values);
      }
      database.exec('COMMIT');
    },
    join: async () => database.prepare(JOIN).all() as Awaited<ReturnType<BareDatabase['join']>>,
    close: async () => void database.close(),
  };
}

export async function barePostgres(url: string): Promise<BareDatabase> {
  const pool = new Pool({ connectionString: url, options: '-c work_mem=64MB -c jit=off' });
  await pool.query(tables('text COLLATE "C"', ''));
  return {
    async insert(batch): Promise<void> {
      const client = await pool.connect();
      await client.query('BEGIN');
      for (const [text, values] of inserts(batch, (n) => `$${n}`)) await client.query(text, values);
      await client.query('COMMIT');
      client.release();
    },
    join: async () => (await pool.query(JOIN)).rows,
    close: () => pool.end(),
  };
}
