import { Engine } from './engine';
import { DayOfReads } from './event-database';
import { EVENT_TABLES } from './schema';
import { Sql, sql } from './sql';
import { fromStored, toStored } from './stored-text';

const DAY_MS = 86_400_000;

export async function conversionNames(
  engine: Engine,
  environment: string,
): Promise<Map<string, string[]>> {
  const table = EVENT_TABLES.conversions.name;
  const scope = sql`environment = ${toStored(environment)}`;
  const names = new Map<string, string[]>();
  for (const name of await distinct(engine, table, sql`name`, scope)) {
    const fields = await distinct(engine, table, sql`field`, sql`${scope} AND name = ${name}`);
    const numbers = fields.filter(Boolean).map((field) => fromStored(field.slice(1)));
    names.set(fromStored(name), numbers);
  }
  return names;
}

/** One flag at a time, so that a guard's query does not wait for all of them. */
export async function reads(
  engine: Engine,
  environment: string,
  since: number,
  key?: string,
): Promise<DayOfReads[]> {
  const scope = sql`environment = ${toStored(environment)}`;
  const flags =
    key === undefined
      ? await distinct(engine, EVENT_TABLES.exposures.name, sql`flag`, scope)
      : [toStored(key)];
  const days: DayOfReads[] = [];
  for (const flag of flags) {
    const rows = await engine.scan(sql`
      SELECT at / ${DAY_MS}, result, count(*), max(at) FROM flagline_exposures
      WHERE ${scope} AND flag = ${flag} AND at >= ${since} GROUP BY 1, 2 ORDER BY 1, 2`);
    for (const [day, result, count, lastRead] of rows) {
      days.push({
        key: fromStored(flag),
        day: Number(day) * DAY_MS,
        result: fromStored(result),
        count: Number(count),
        lastRead: Number(lastRead),
      });
    }
  }
  return days;
}

/** Jumps through the index from one value to the next, where DISTINCT would read every row. */
async function distinct(engine: Engine, table: Sql, column: Sql, scope: Sql): Promise<string[]> {
  const first = (condition: Sql): Sql =>
    sql`(SELECT ${column} FROM ${table} WHERE ${condition} ORDER BY ${column} LIMIT 1)`;
  const rows = await engine.transact(sql`
    WITH RECURSIVE found (item) AS (
      SELECT ${first(scope)}
      UNION ALL
      SELECT ${first(sql`${scope} AND ${column} > item`)} FROM found WHERE item IS NOT NULL
    )
    SELECT item FROM found WHERE item IS NOT NULL`);
  return rows.map(([item]) => String(item));
}
