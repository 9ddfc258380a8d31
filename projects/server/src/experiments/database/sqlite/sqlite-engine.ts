import { mkdir } from 'node:fs/promises';
import { dirname, resolve } from 'node:path';
import { Dialect, Engine, Tally } from '../engine';
import { Sql, sql } from '../sql';
import { SqliteThread } from './sqlite-thread';

const DIALECT: Dialect = {
  text: sql`text`,
  // Rows are always read in the order of their keys, so floats add up the same way.
  amount: sql`real`,
  tableOptions: sql`WITHOUT ROWID`,
  // Every transaction of the writer locks the file.
  schemaLock: [],
  elementsOf: (json) => sql`json_each(${json})`,
  deleteWhere: (table, condition) => sql`DELETE FROM ${table} WHERE ${condition}`,
  tally,
};

/** SQLite's GROUP BY sorts every row, which takes over twice as long as counting in a small table. */
function tally(rows: Sql): Tally {
  // A key cannot be null, and an empty blob equals no text or number.
  const none = sql`x''`;
  return {
    before: [
      sql`CREATE TEMP TABLE IF NOT EXISTS tally (span, variant, subjects, PRIMARY KEY (span, variant))
        WITHOUT ROWID`,
      sql`DELETE FROM temp.tally`,
      sql`INSERT INTO temp.tally
        SELECT coalesce(span, ${none}), coalesce(variant, ${none}), 1 FROM (${rows}) WHERE TRUE
        ON CONFLICT (span, variant) DO UPDATE SET subjects = subjects + 1`,
    ],
    counts: sql`SELECT nullif(variant, ${none}) AS variant, nullif(span, ${none}) AS span, subjects
      FROM temp.tally`,
  };
}

/** With a write-ahead log, the writer and the reader never wait for each other. */
export function sqliteEngine(place: string): Engine {
  const path = resolve(place);
  const writer = new SqliteThread(path, 'writer');
  const reader = new SqliteThread(path, 'reader');
  return {
    name: place,
    dialect: DIALECT,
    async prepare(): Promise<void> {
      await mkdir(dirname(path), { recursive: true });
    },
    transact: (...statements) => writer.transact(statements),
    scan: (...statements) => reader.transact(statements),
    async close(): Promise<void> {
      // The last to close moves the log into the file.
      await reader.close();
      await writer.close();
    },
  };
}
