import { nearest, quote } from 'ngx-flagline/internal/core';
import { Experiment, Results, ResultWarning } from 'ngx-flagline/internal/flag-file';
import { EventDatabase, ExperimentId, Metric, Totals } from '../database/event-database';
import { analyse } from '../statistics/analyse';
import { Running } from './runs';

type Names = ReadonlyMap<string, readonly string[]>;

/** The results of a run, from the events that are stored now. */
export async function measure(
  database: EventDatabase,
  id: ExperimentId,
  { split, run }: Running,
  experiment: Experiment,
): Promise<Results> {
  const { goals, guards, requireToken } = experiment;
  const wanted = [...goals, ...guards];
  const names: Names = wanted.length ? await database.conversionNames(id.environment) : new Map();
  const meanings = wanted.map((name) => meaningsOf(name, names));
  const queried = meanings.flat();
  const totals = await database.totals({
    ...id,
    since: run.startedAt,
    isTrustedOnly: requireToken,
    metrics: queried,
  });

  // Anyone may add a name, so between two meanings only the events that count decide.
  const chosen = meanings.map(
    (each) => each.find((metric) => hasEvents(totals, queried.indexOf(metric))) ?? each[0],
  );
  const columns = chosen.map((metric) => queried.indexOf(metric));
  const cohorts = totals.cohorts.map((cohort) => ({
    ...cohort,
    sums: columns.map((column) => cohort.sums[column]),
  }));
  const results = analyse({
    experiment,
    split,
    totals: { ...totals, cohorts },
    metrics: wanted.map((name, index) => ({
      name,
      role: index < goals.length ? 'goal' : 'guard',
      kind: chosen[index].field === undefined ? 'share' : 'sum',
    })),
  });
  const unnamed = wanted.filter((_, index) => !isNamed(chosen[index], names));
  return {
    ...results,
    warnings: [...results.warnings, ...unnamed.map((name) => unnamedWarning(name, names))],
    since: run.startedAt || undefined,
    rollback: run.rollback,
  };
}

/** `a.b` is the number `b` in the conversion `a`, or else a conversion's whole name. */
function meaningsOf(name: string, names: Names): Metric[] {
  const dot = name.lastIndexOf('.');
  const whole = { conversion: name };
  if (dot < 1) return [whole];
  const number = { conversion: name.slice(0, dot), field: name.slice(dot + 1) };
  const named = [number, whole].filter((metric) => isNamed(metric, names));
  return named.length ? named : [number];
}

function isNamed({ conversion, field }: Metric, names: Names): boolean {
  const fields = names.get(conversion);
  return !!fields && (field === undefined || fields.includes(field));
}

function hasEvents({ cohorts }: Totals, column: number): boolean {
  return cohorts.some(({ sums }) => sums[column].sumOfSquares > 0);
}

function unnamedWarning(name: string, names: Names): ResultWarning {
  const known = [...names].flatMap(([each, fields]) => [
    each,
    ...fields.map((field) => `${each}.${field}`),
  ]);
  const meant = nearest(name, known);
  const remedy = meant
    ? `Did you mean ${quote(meant)}?`
    : 'If one should have by now, check that the app tracks it under that name.';
  return { kind: 'unknown-metric', message: `No event has named ${quote(name)}. ${remedy}` };
}
