import { Evaluation } from 'ngx-flagline/internal/core';
import { FlagUsage, possibleResults, ReadFile } from 'ngx-flagline/internal/flag-file';
import { readIn } from '../../http/scope';
import { LiveFlags } from '../../serving/live-flags';
import { DayOfReads } from '../database/event-database';
import { resultText } from '../intake/result-text';
import { DAY } from '../intake/retention';
import { removalCommand } from './removal-command';

const SETTLED_AFTER = 30 * DAY;
/** Flags of these kinds are meant to stay, however long they give one result. */
const LASTING_KINDS: readonly unknown[] = ['ops', 'permission'];

/** What one flag's reads, of which there is at least one, say of it. */
export function usageOf(
  reads: readonly DayOfReads[],
  live: LiveFlags,
  environment: string,
  now: number,
): FlagUsage {
  const latest = reads.reduce((a, b) => (b.lastRead > a.lastRead ? b : a));
  const { key, result } = latest;
  // A sender's clock may be ahead.
  const lastRead = Math.min(latest.lastRead, now);
  const read = readIn(live, environment);
  if (!hasSettled(reads, latest, now) || LASTING_KINDS.includes(read.flags.describe(key)?.kind))
    return { lastRead };

  const only = onlyResult(read, environment, latest, now);
  // The code is the same everywhere, so what has settled in staging may still be needed.
  const production = live.served?.byEnvironment.get('production');
  if (!only || (production && !onlyResult(production, 'production', latest, now)))
    return { lastRead };
  const command = removalCommand(key, only, read.file, live.store.name);
  return { lastRead, readyToRemove: { result, command } };
}

/** Whether the latest result was seen both before and within the last 30 days, and no other within. */
function hasSettled(reads: readonly DayOfReads[], latest: DayOfReads, now: number): boolean {
  const start = now - SETTLED_AFTER;
  const isSame = ({ result }: DayOfReads): boolean => result === latest.result;
  const lastOther = reads.reduce(
    (last, each) => (isSame(each) ? last : Math.max(last, each.lastRead)),
    -Infinity,
  );
  return (
    latest.lastRead > start &&
    reads.some((each) => isSame(each) && each.lastRead > lastOther && each.lastRead <= start)
  );
}

/** The evaluation behind `result`, if the file can give no other, now or on its schedule. */
function onlyResult(
  { file, flags }: ReadFile,
  environment: string,
  { key, result }: DayOfReads,
  now: number,
): Evaluation | undefined {
  if (
    !flags.describe(key) ||
    flags.problems.some((each) => each.key === key && each.severity === 'error')
  )
    return undefined;
  const possible = possibleResults(file, flags, environment, now, key);
  const isSame = (each: Evaluation): boolean =>
    resultText(each) === result && each.enabled === possible![0].enabled;
  return possible?.every(isSame) ? possible[0] : undefined;
}
