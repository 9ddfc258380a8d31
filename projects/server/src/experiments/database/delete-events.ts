import { Engine, Row } from './engine';
import { EVENT_TABLES } from './schema';
import { joined, Sql, sql } from './sql';

const ROWS_PER_STEP = 5000;

/**
 * Walks each table in short transactions, between which new events get their turn. An index on the
 * time would spare the walk, but make every insert dearer.
 */
export async function deleteBefore(engine: Engine, time: number): Promise<void> {
  for (const { name, key } of Object.values(EVENT_TABLES)) {
    let remaining: Sql | undefined = sql`TRUE`;
    while (remaining) {
      const [last]: Row[] = await engine.transact(
        sql`SELECT ${key} FROM ${name} WHERE ${remaining}
          ORDER BY ${key} LIMIT 1 OFFSET ${ROWS_PER_STEP}`,
      );
      const step = last ? sql`${remaining} AND (${key}) <= (${listOf(last)})` : remaining;
      await engine.transact(engine.dialect.deleteWhere(name, sql`${step} AND at < ${time}`));
      remaining = last && sql`(${key}) > (${listOf(last)})`;
    }
  }
}

function listOf(key: Row): Sql {
  return joined(
    key.map((value) => sql`${value!}`),
    sql`,`,
  );
}
