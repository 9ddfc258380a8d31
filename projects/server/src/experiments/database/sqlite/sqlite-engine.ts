import { mkdir } from 'node:fs/promises';
import { dirname, resolve } from 'node:path';
import { Dialect, Engine } from '../engine';
import { sql } from '../sql';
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
};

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
    scan: (query) => reader.transact([query]),
    async close(): Promise<void> {
      // The last to close moves the log into the file.
      await reader.close();
      await writer.close();
    },
  };
}
