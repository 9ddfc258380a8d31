import { Dialect, Engine } from './engine';
import { Batch, Conversion, Exposure } from './event-database';
import { EVENT_TABLES, FIT, storedField } from './schema';
import { Sql, sql } from './sql';
import { digestOf, toStored, toStoredSubject } from './stored-text';

/** Keeps sums of squares finite, whatever number a browser sends. */
const LARGEST_AMOUNT = 1e100;

/**
 * Each table's rows travel as one JSON text, which is cheap to hand to a thread or a socket. They are
 * inserted in the order of their keys, so that batches which overlap cannot deadlock.
 */
export async function addEvents(engine: Engine, batch: Batch): Promise<void> {
  const statements: Sql[] = [];
  if (batch.exposures.length) statements.push(insertExposures(engine.dialect, batch));
  if (batch.conversions.length) statements.push(insertConversions(engine.dialect, batch));
  if (statements.length) await engine.transact(...statements);
}

function insertExposures(dialect: Dialect, { environment, exposures, isTrusted }: Batch): Sql {
  return sql`
    INSERT INTO flagline_exposures AS kept (flag, viewer, at, result, fit, environment, trusted)
    SELECT value ->> 0, value ->> 1, CAST(value ->> 2 AS bigint), value ->> 3,
      max(CAST(value ->> 4 AS smallint)), ${toStored(environment)}, ${Number(isTrusted)}
    FROM ${dialect.elementsOf(JSON.stringify(exposures.map(exposureRow)))}
    GROUP BY 1, 2, 3, 4 ORDER BY 1, 2, 3, 4
    ON CONFLICT (${EVENT_TABLES.exposures.key}) DO UPDATE
    SET fit = CASE WHEN excluded.fit > kept.fit THEN excluded.fit ELSE kept.fit END,
      trusted = excluded.trusted | kept.trusted
    WHERE excluded.fit > kept.fit OR excluded.trusted > kept.trusted`;
}

function exposureRow({ key, viewer, time, result, fit }: Exposure): unknown[] {
  const rank = FIT[fit && !viewer ? 'no-subject' : (fit ?? 'none')];
  return [toStored(key), toStoredSubject(viewer), Math.floor(time), toStored(result), rank];
}

function insertConversions(dialect: Dialect, { environment, conversions, isTrusted }: Batch): Sql {
  return sql`
    INSERT INTO flagline_conversions AS kept
      (name, field, subject, at, digest, amount, environment, trusted)
    SELECT value ->> 0, value ->> 1, value ->> 2, CAST(value ->> 3 AS bigint), value ->> 4,
      max(CAST(value ->> 5 AS ${dialect.amount})), ${toStored(environment)}, ${Number(isTrusted)}
    FROM ${dialect.elementsOf(JSON.stringify(conversions.flatMap(conversionRows)))}
    GROUP BY 1, 2, 3, 4, 5 ORDER BY 1, 2, 3, 4, 5
    ON CONFLICT (${EVENT_TABLES.conversions.key}) DO UPDATE
    SET trusted = excluded.trusted WHERE excluded.trusted > kept.trusted`;
}

/** For each subject, a row for the conversion itself and one for each of its numbers. */
function conversionRows({ name, subjects, time, numbers, sequence }: Conversion): unknown[][] {
  const ids = [...new Set(subjects.map(toStoredSubject))].sort();
  const amounts = Object.keys(numbers)
    .sort()
    .map((field) => [storedField(field), numbers[field]] as const);
  const digest = digestOf(JSON.stringify([ids, amounts, sequence]));
  return [[storedField(undefined), 1] as const, ...amounts].flatMap(([field, amount]) =>
    (ids.length ? ids : ['']).map((id) => [
      toStored(name),
      field,
      id,
      Math.floor(time),
      digest,
      Math.max(-LARGEST_AMOUNT, Math.min(amount, LARGEST_AMOUNT)),
    ]),
  );
}
