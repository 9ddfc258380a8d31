import {
  asList,
  asText,
  at,
  DUPLICATE,
  fail,
  failAt,
  field,
  mustBe,
  quote,
  withFields,
} from 'ngx-flagline/internal/core';
import { Experiment } from './experiment';

const FIELDS = ['control', 'goals', 'guards', 'rollback', 'requireToken'];

/** Each is a column in the query for results. */
const MOST_METRICS = 20;

/** Reads an entry of `experiments`, apart from its flag. Throws a `FlagError`. */
export function readEntry(written: unknown): Experiment {
  const entry = withFields(written, FIELDS);
  const control = at('control', entry['control'], (name) =>
    typeof name === 'string' ? name : mustBe('the name of the variant to compare the others with'),
  );
  const seen = new Set<string>();
  const readMetric = (item: unknown): string => {
    const name = asText(item);
    if (!name.trim()) mustBe("a conversion's name");
    if (seen.has(name)) fail(DUPLICATE, `${quote(name)} is among the goals and guards twice`);
    if (seen.size === MOST_METRICS) mustBe(`one of at most ${MOST_METRICS} goals and guards`);
    seen.add(name);
    return name;
  };
  const goals = field(entry, 'goals', (list) => asList(list, readMetric)) ?? [];
  const guards = field(entry, 'guards', (list) => asList(list, readMetric)) ?? [];
  const rollback = field(entry, 'rollback', asBoolean) ?? false;
  if (rollback && !guards.length)
    failAt('rollback', () =>
      mustBe('given with "guards", such as ["error"], or nothing sets it off'),
    );
  const requireToken = field(entry, 'requireToken', asBoolean) ?? false;
  return { control, goals, guards, rollback, requireToken };
}

function asBoolean(value: unknown): boolean {
  return typeof value === 'boolean' ? value : mustBe('true or false');
}
