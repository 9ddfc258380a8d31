import { FlagContext, FlagSet } from 'ngx-flagline/internal/core';
import { Change, FlagFile } from 'ngx-flagline/internal/flag-file';
import { isDeepStrictEqual } from 'node:util';
import { Finding } from '../output/findings';
import { count } from '../output/terminal';
import { contextsIn } from './contexts';

const MOST_LINES_NAMED = 20;

interface Tally {
  gained: number;
  lost: number;
  /** Those who neither gain nor lose the flag, but get another value. */
  changed: number;
}

/** A change, with what it does to the listed users if there are any. */
export type CountedChange = Change & Partial<Readonly<Tally>>;

export interface Comparison {
  readonly changes: readonly CountedChange[];
  readonly users?: number;
  /** Lines that held no context. */
  readonly skipped?: number;
}

export interface Versions {
  /** Absent if the file is new. */
  readonly before?: FlagFile;
  readonly after: FlagFile;
}

/** Decides each changed flag for each context in the file at `path`, before and after. */
export async function countUsers(
  path: string,
  changes: readonly Change[],
  versions: Versions,
  now: number,
): Promise<Comparison & { readonly findings: readonly Finding[] }> {
  const counted = changes.map((change) => ({ ...change, gained: 0, lost: 0, changed: 0 }));
  const environments = [...new Set(changes.map(({ environment }) => environment))].map((name) => ({
    before: versions.before?.read(name),
    after: versions.after.read(name),
    tallies: counted.filter(({ environment }) => environment === name),
  }));
  const findings: Finding[] = [];
  const report = (line: number, severity: Finding['severity'], message: string): void =>
    void findings.push({ file: path, line, column: 1, severity, message });
  let [users, skipped, nameless, firstNameless] = [0, 0, 0, 0];
  for await (const line of contextsIn(path)) {
    if ('fault' in line) {
      if (++skipped <= MOST_LINES_NAMED) report(line.number, 'error', line.fault);
      continue;
    }
    users++;
    if (!hasId(line.context) && !nameless++) firstNameless = line.number;
    for (const { before, after, tallies } of environments) {
      for (const tally of tallies) {
        const effect = effectOn(line.context, tally.key, before, after, now);
        if (effect) tally[effect]++;
      }
    }
  }
  if (nameless) {
    const message = `there is no user.id or visitorId in ${count(nameless, 'context')}, from this one on, so a rollout by those leaves them out. Write such as {"user":{"id":"u-17"}}.`;
    report(firstNameless, 'warning', message);
  }
  if (!users && !skipped) report(1, 'warning', 'it has no contexts, so nobody was counted.');
  return { changes: counted, users, skipped, findings };
}

function hasId({ user, visitorId }: FlagContext): boolean {
  return (user?.id ?? visitorId) != null;
}

function effectOn(
  context: FlagContext,
  key: string,
  before: FlagSet | undefined,
  after: FlagSet,
  now: number,
): keyof Tally | undefined {
  const [was, is] = [before?.evaluate(key, context, now), after.evaluate(key, context, now)];
  if (!!was?.enabled !== is.enabled) return is.enabled ? 'gained' : 'lost';
  // A flag that is absent is as off as one that is false.
  return isDeepStrictEqual(was?.value ?? false, is.value ?? false) ? undefined : 'changed';
}
