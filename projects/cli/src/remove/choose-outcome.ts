import { CompiledFlags, Flag, isOn, nearest, quote } from 'ngx-flagline/internal/core';
import { flagSummaries, possibleResults } from 'ngx-flagline/internal/flag-file';
import { isDeepStrictEqual } from 'node:util';
import { inEveryEnvironment, LoadedFile } from '../load-file';
import { Outcome, Served } from './outcome';

/** What `--as` means for this flag. */
export function chooseOutcome(file: LoadedFile, key: string, as: string): Outcome {
  const results = resultsOf(findFlag(file, key));
  const isSwitch = results.every(({ value, variant }) => typeof value === 'boolean' && !variant);
  const nameOf = ({ value, variant }: Served): string | undefined =>
    variant ?? (isSwitch || typeof value === 'object' ? undefined : `${value}`);
  const named = results.find((each) => nameOf(each) === as);
  if (named) return { key, enabled: isOn(named.value), served: named };
  if (as !== 'on' && as !== 'off') {
    const choices = ['on', 'off', ...results.flatMap((each) => nameOf(each) ?? [])];
    throw new Error(
      `--as ${quote(as)} is no result of ${quote(key)}. Write one of ${choices.slice(0, 20).map(quote).join(', ')}.`,
    );
  }
  const enabled = as === 'on';
  if (isSwitch) return { key, enabled, served: { value: enabled } };
  const fitting = results.filter(({ value }) => isOn(value) === enabled);
  return { key, enabled, served: fitting.length === 1 ? fitting[0] : undefined };
}

/** Why the flag file speaks against this removal, if it does. */
export function objections(file: LoadedFile, outcome: Outcome): string[] {
  return [...contradiction(file, outcome), ...dependants(file, outcome.key)];
}

function findFlag(file: LoadedFile, key: string): Flag {
  const sets = [...inEveryEnvironment(file)].map(([, flags]) => flags as CompiledFlags);
  const flag = sets.map(({ entries }) => entries.get(key)).find((each) => each);
  if (flag) return flag;
  const error = sets[0].problems.find((each) => each.key === key && each.severity === 'error');
  if (error) throw new Error(`${file.path}: ${error.message}`);
  const meant = nearest(key, sets[0].keys);
  throw new Error(
    `${file.path}: it has no flag ${quote(key)}. ${meant ? `Did you mean ${quote(meant)}?` : 'Check the key.'}`,
  );
}

/** Each value that the flag can have, once. */
function resultsOf({ info, values = [], otherwise }: Flag): Served[] {
  if (info?.variants) return [...info.variants].map(([variant, value]) => ({ value, variant }));
  const distinct = new Map(
    [otherwise.value, ...values].map((each) => [JSON.stringify(each), each]),
  );
  return [...distinct.values()].map((value) => ({ value }));
}

function contradiction(file: LoadedFile, { key, enabled, served }: Outcome): string[] {
  const flags = file.read('production');
  const now = Date.now();
  const { summary } = flagSummaries(file, flags, 'production', now)(key);
  const agrees = possibleResults(file, flags, 'production', now, key)?.every(
    (each) => each.enabled === enabled && (!served || isDeepStrictEqual(each.value, served.value)),
  );
  return agrees
    ? []
    : [`in production, ${quote(key)} does not always have that result (${summary})`];
}

function dependants(file: LoadedFile, key: string): string[] {
  const found = new Set<string>();
  for (const [, flags] of inEveryEnvironment(file)) {
    (flags as CompiledFlags).entries.forEach(({ requires }, other) => {
      if (requires?.some((each) => each.key === key)) found.add(other);
    });
  }
  return [...found].slice(0, 10).map((other) => `${quote(other)} requires it`);
}
