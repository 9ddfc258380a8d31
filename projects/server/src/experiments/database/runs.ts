import { Engine, Row } from './engine';
import { ExperimentId, Rollback, Run } from './event-database';
import { Sql, sql } from './sql';
import { fromStored, toStored } from './stored-text';

export async function latestRun(engine: Engine, id: ExperimentId): Promise<Run | undefined> {
  const [row] = await engine.transact(selectLatest(id));
  return row && toRun(row);
}

export async function startRun(engine: Engine, id: ExperimentId, run: Run): Promise<Run> {
  const [row] = await engine.transact(
    sql`INSERT INTO flagline_runs (environment, flag, number, signature, started_at)
      VALUES (${toStored(id.environment)}, ${toStored(id.key)}, ${run.number},
        ${toStored(run.signature)}, ${run.startedAt})
      ON CONFLICT DO NOTHING`,
    selectLatest(id),
  );
  return toRun(row);
}

export async function markRolledBack(
  engine: Engine,
  id: ExperimentId,
  run: number,
  { at, reason }: Rollback,
): Promise<void> {
  await engine.transact(
    sql`UPDATE flagline_runs SET rolled_back_at = ${at}, rollback_reason = ${toStored(reason)}
      WHERE ${belongsTo(id)} AND number = ${run}`,
  );
}

function selectLatest(id: ExperimentId): Sql {
  return sql`SELECT number, signature, started_at, rolled_back_at, rollback_reason
    FROM flagline_runs WHERE ${belongsTo(id)} ORDER BY number DESC LIMIT 1`;
}

function belongsTo({ environment, key }: ExperimentId): Sql {
  return sql`environment = ${toStored(environment)} AND flag = ${toStored(key)}`;
}

function toRun([number, signature, startedAt, at, reason]: Row): Run {
  return {
    number: Number(number),
    signature: fromStored(signature),
    startedAt: Number(startedAt),
    ...(at !== null && { rollback: { at: Number(at), reason: fromStored(reason) } }),
  };
}
