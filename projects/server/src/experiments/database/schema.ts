import { Dialect, Engine } from './engine';
import { Sql, sql } from './sql';
import { toStored } from './stored-text';

const VERSION = 1;

/** The column `fit`. Of an exposure and its repeat, the higher is kept. */
export const FIT = { none: 0, 'no-subject': 1, impossible: 2, possible: 3 } as const;

/** The column `field`: empty for the conversion itself, and `.total` for its number `total`. */
export function storedField(field: string | undefined): string {
  return field === undefined ? '' : `.${toStored(field)}`;
}

/**
 * The primary keys are the only indexes. They find a repeat, and they keep a subject's events
 * together, so that results need no sorting by subject.
 */
export const EVENT_TABLES = {
  exposures: {
    name: sql`flagline_exposures`,
    key: sql`environment, flag, viewer, at, result`,
  },
  conversions: {
    name: sql`flagline_conversions`,
    key: sql`environment, name, field, subject, at, digest`,
  },
} as const;

function tables({ text, amount, tableOptions }: Dialect): Sql[] {
  return [
    sql`CREATE TABLE IF NOT EXISTS flagline_exposures (
      environment ${text} NOT NULL,
      flag ${text} NOT NULL,
      viewer ${text} NOT NULL,
      at bigint NOT NULL,
      result ${text} NOT NULL,
      fit smallint NOT NULL,
      trusted smallint NOT NULL,
      PRIMARY KEY (${EVENT_TABLES.exposures.key})
    ) ${tableOptions}`,
    sql`CREATE TABLE IF NOT EXISTS flagline_conversions (
      environment ${text} NOT NULL,
      name ${text} NOT NULL,
      field ${text} NOT NULL,
      subject ${text} NOT NULL,
      at bigint NOT NULL,
      digest ${text} NOT NULL,
      amount ${amount} NOT NULL,
      trusted smallint NOT NULL,
      PRIMARY KEY (${EVENT_TABLES.conversions.key})
    ) ${tableOptions}`,
    sql`CREATE TABLE IF NOT EXISTS flagline_runs (
      environment ${text} NOT NULL,
      flag ${text} NOT NULL,
      number bigint NOT NULL,
      signature ${text} NOT NULL,
      started_at bigint NOT NULL,
      rolled_back_at bigint,
      rollback_reason ${text},
      PRIMARY KEY (environment, flag, number)
    ) ${tableOptions}`,
  ];
}

/** Creates the tables on first use, and refuses those of a later release. */
export async function prepareSchema(engine: Engine): Promise<void> {
  const { dialect } = engine;
  const [[version]] = await engine.transact(
    ...dialect.schemaLock,
    sql`CREATE TABLE IF NOT EXISTS flagline_schema (version integer PRIMARY KEY)`,
    sql`SELECT max(version) FROM flagline_schema`,
  );
  if (Number(version) > VERSION) {
    throw new Error(
      `its tables have version ${version}, and this release knows only version ${VERSION}. Run: npm install ngx-flagline@latest`,
    );
  }
  if (version !== null) return;
  await engine.transact(
    ...dialect.schemaLock,
    ...tables(dialect),
    sql`INSERT INTO flagline_schema VALUES (${VERSION}) ON CONFLICT DO NOTHING`,
  );
}
