import { Dialect, Engine, Row } from './engine';
import { Cohort, Metric, Sums, Totals, TotalsQuery } from './event-database';
import { FIT, storedField } from './schema';
import { joined, Sql, sql } from './sql';
import { fromStored, toStored } from './stored-text';

const MOST_SPANS = 60;

/** The time from the first exposure that counts to the last, cut into equal parts. */
interface Spans {
  readonly start: number;
  readonly end: number;
  readonly width: number;
}

export async function totals(engine: Engine, query: TotalsQuery): Promise<Totals> {
  const [[first, last, withoutSubject]] = await engine.scan(sql`
    SELECT min(at) FILTER (WHERE fit = ${FIT.possible}), max(at) FILTER (WHERE fit = ${FIT.possible}),
      count(*) FILTER (WHERE fit = ${FIT['no-subject']})
    FROM ${exposuresOf(query)}`);
  const now = Date.now();
  const [start, end] = [first, last].map((time) => Number(time ?? now));
  const spans = { start, end, width: Math.floor((end - start) / MOST_SPANS) + 1 };
  const rows = await engine.scan(...totalsStatements(engine.dialect, query, spans));
  return { ...collect(rows, query, spans), withoutSubject: Number(withoutSubject) };
}

/**
 * One scan, so that its parts see the same events. Most subjects never convert, so all of them
 * are only counted, and just those who did convert are joined with their conversions.
 * A row has a metric's index (none for a count of subjects), a variant, a span, and its figures.
 */
function totalsStatements(dialect: Dialect, query: TotalsQuery, { start, width }: Spans): Sql[] {
  const span = sql`(exposed_at - ${start}) / ${width}`;
  const tally = dialect.tally(
    sql`SELECT variant, ${span} AS span FROM (${subjectsOf(query, sql`TRUE`)}) AS subjects`,
  );
  const counts = sql`
    SELECT CAST(NULL AS bigint), variant, span, subjects, 0 FROM (${tally.counts}) AS counts`;
  if (!query.metrics.length) return [...tally.before, counts];

  const converted = joined(
    query.metrics.map((metric) => sql`SELECT subject FROM ${conversionsOf(query, metric)}`),
    sql`UNION ALL`,
  );
  // In SQLite, CROSS JOIN keeps the converters as the outer loop.
  const sums = query.metrics.map(
    (metric, index) => sql`
      SELECT ${index}, variant, span, sum(amount), sum(amount * amount) FROM (
        SELECT variant, ${span} AS span,
          ${metric.field === undefined ? sql`1` : sql`sum(amount)`} AS amount
        FROM converters CROSS JOIN ${conversionsOf(query, metric)}
          AND subject = viewer AND at >= exposed_at AND variant IS NOT NULL
        GROUP BY viewer, variant, exposed_at
      ) AS amounts GROUP BY 2, 3`,
  );
  const figures = sql`
    WITH converters AS MATERIALIZED (${subjectsOf(query, sql`viewer IN (${converted})`)})
    ${joined([counts, ...sums], sql`UNION ALL`)}`;
  return [...tally.before, figures];
}

/** One who was seen in several variants has no `variant`, and one who cannot be in it no time. */
function subjectsOf(query: TotalsQuery, condition: Sql): Sql {
  return sql`
    SELECT viewer, CASE WHEN min(result) = max(result) THEN min(result) END AS variant,
      min(at) FILTER (WHERE fit = ${FIT.possible}) AS exposed_at
    FROM ${exposuresOf(query)} AND fit >= ${FIT.impossible} AND ${condition} GROUP BY viewer`;
}

function exposuresOf(query: TotalsQuery): Sql {
  return sql`flagline_exposures WHERE ${scopeOf(query)} AND flag = ${toStored(query.key)}`;
}

function conversionsOf(query: TotalsQuery, { conversion, field }: Metric): Sql {
  return sql`flagline_conversions WHERE ${scopeOf(query)}
    AND name = ${toStored(conversion)} AND field = ${storedField(field)}`;
}

function scopeOf({ environment, since, isTrustedOnly }: TotalsQuery): Sql {
  const scope = sql`environment = ${toStored(environment)} AND at >= ${since}`;
  return isTrustedOnly ? sql`${scope} AND trusted = 1` : scope;
}

interface GrowingCohort extends Cohort {
  subjects: number;
  readonly sums: Sums[];
}

function collect(
  rows: readonly Row[],
  { metrics }: TotalsQuery,
  spans: Spans,
): Omit<Totals, 'withoutSubject'> {
  const leftOut = { inSeveralVariants: 0, impossible: 0 };
  const cohorts = new Map<string, GrowingCohort>();
  const cohortOf = (variant: string, until: number): GrowingCohort => {
    const id = `${until} ${variant}`;
    if (!cohorts.has(id)) {
      const sums = metrics.map(() => ({ sum: 0, sumOfSquares: 0 }));
      cohorts.set(id, { until, variant, subjects: 0, sums });
    }
    return cohorts.get(id)!;
  };

  for (const [metric, variant, span, ...figures] of rows) {
    const [total, squares] = figures.map(Number);
    if (variant === null || span === null) {
      leftOut[variant === null ? 'inSeveralVariants' : 'impossible'] += total;
      continue;
    }
    const cohort = cohortOf(fromStored(variant), endOf(Number(span), spans));
    if (metric === null) cohort.subjects += total;
    else {
      const { sum, sumOfSquares } = cohort.sums[Number(metric)];
      cohort.sums[Number(metric)] = { sum: sum + total, sumOfSquares: sumOfSquares + squares };
    }
  }
  return { ...leftOut, cohorts: [...cohorts.values()].sort(oldestFirst) };
}

/** An exposure that arrived after the spans were laid out joins the nearest. */
function endOf(span: number, { start, end, width }: Spans): number {
  return Math.min(start + (Math.max(span, 0) + 1) * width - 1, end);
}

function oldestFirst(a: Cohort, b: Cohort): number {
  return a.until - b.until || (a.variant < b.variant ? -1 : 1);
}
