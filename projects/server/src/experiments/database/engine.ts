import { Sql } from './sql';

/** PostgreSQL gives large numbers as text. */
export type Row = readonly (string | number | null)[];

/** What SQLite and PostgreSQL each do in their own way. */
export interface Engine {
  /** It holds no password. */
  readonly name: string;
  readonly dialect: Dialect;
  /** Makes the place ready for its first transaction. */
  prepare?(): Promise<void>;
  /** Runs short statements as one durable transaction, and gives the rows of the last. */
  transact(...statements: Sql[]): Promise<Row[]>;
  /** The same for statements that may take long and store nothing, without holding up `transact`. */
  scan(...statements: Sql[]): Promise<Row[]>;
  close(): Promise<void>;
}

export interface Dialect {
  /** The type of text that sorts by its bytes. */
  readonly text: Sql;
  /** The type of numbers whose sum does not depend on the order in which they arrived. */
  readonly amount: Sql;
  readonly tableOptions: Sql;
  /** What makes instances take turns at creating the tables. */
  readonly schemaLock: readonly Sql[];
  /** A table of the elements of a JSON array, in the column `value`. */
  elementsOf(json: string): Sql;
  deleteWhere(table: Sql, condition: Sql): Sql;
  /** Counts the rows of a query for each `variant` and `span`. Either may be null. */
  tally(rows: Sql): Tally;
}

export interface Tally {
  /** To run first, in the same scan. */
  readonly before: readonly Sql[];
  /** A query for `variant`, `span` and `subjects`. */
  readonly counts: Sql;
}
