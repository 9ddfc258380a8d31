import { FlagUsage, Usage, UsageByDay } from 'ngx-flagline/internal/flag-file';
import { AdminRoute, askedEnvironment, KEY, noSuchFlag } from '../../http/admin-scope';
import { readIn } from '../../http/scope';
import { giveWay } from '../../serving/give-way';
import { LiveFlags } from '../../serving/live-flags';
import { DayOfReads, EventDatabase } from '../database/event-database';
import { unavailable } from '../intake/unavailable';
import { keptSince } from '../intake/retention';
import { usageOf } from './flag-usage';

const FLAGS_AT_A_TIME = 200;

interface UsageParts {
  readonly live: LiveFlags;
  readonly database: EventDatabase;
  readonly keptDays: number;
}

/** When flags were read, and with what results. */
export function addUsageRoutes(route: AdminRoute, { live, database, keptDays }: UsageParts): void {
  /** An environment that the file has, but this server does not serve, has no flags to read. */
  const hasFlag = (environment: string, key: string): boolean =>
    live.serves(environment) && !!readIn(live, environment).flags.describe(key);

  const readsIn = (environment: string, key?: string): Promise<DayOfReads[]> =>
    database.reads(environment, keptSince(keptDays, Date.now()), key).catch(unavailable);

  route('GET', '/api/usage', async (c) => {
    const environment = askedEnvironment(c, live).toLowerCase();
    const [reads, conversions] = await Promise.all([
      readsIn(environment),
      database.conversionNames(environment).catch(unavailable),
    ]);
    const flags: [string, FlagUsage][] = [];
    for (const [key, ofFlag] of groupBy(reads, 'key')) {
      if (!hasFlag(environment, key)) continue;
      const count = flags.push([key, usageOf(ofFlag, live, environment, Date.now())]);
      if (count % FLAGS_AT_A_TIME === 0) await giveWay();
    }
    return c.json({
      flags: Object.fromEntries(flags),
      conversions: Object.fromEntries(conversions),
      keptDays,
    } satisfies Usage);
  });

  route('GET', `/api/usage/${KEY}`, async (c) => {
    const environment = askedEnvironment(c, live).toLowerCase();
    const key = c.req.param('key')!;
    if (!live.serves(environment)) return c.json({ days: [] } satisfies UsageByDay);
    if (!hasFlag(environment, key)) noSuchFlag(key);
    const reads = await readsIn(environment, key);
    const days = [...groupBy(reads, 'day')]
      .sort(([a], [b]) => a - b)
      .map(([day, ofDay]) => ({
        day: new Date(day).toISOString().slice(0, 10),
        results: Object.fromEntries(ofDay.map(({ result, count }) => [result, count])),
      }));
    const usage = reads.length ? usageOf(reads, live, environment, Date.now()) : {};
    return c.json({ ...usage, days } satisfies UsageByDay);
  });
}

function groupBy<F extends 'key' | 'day'>(
  reads: readonly DayOfReads[],
  field: F,
): Map<DayOfReads[F], DayOfReads[]> {
  const groups = new Map<DayOfReads[F], DayOfReads[]>();
  for (const each of reads) {
    if (!groups.get(each[field])?.push(each)) groups.set(each[field], [each]);
  }
  return groups;
}
