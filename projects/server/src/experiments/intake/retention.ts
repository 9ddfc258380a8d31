import { EventDatabase } from '../database/event-database';

export const DAY = 86_400_000;
const SWEEP_INTERVAL = 3_600_000;

/** The time of the oldest event that is kept. */
export function keptSince(keptDays: number, now: number): number {
  return Math.max(0, now - keptDays * DAY);
}

/** Deletes old events now, and then every hour. */
export function startRetention(
  database: EventDatabase,
  keptDays: number,
  onDeleted: () => void,
): { stop(): void } {
  const sweep = (): void => {
    const deleting = database.deleteBefore(keptSince(keptDays, Date.now()));
    // The log has been told of a failure, and the next sweep makes up for it.
    deleting.then(onDeleted, () => undefined);
  };
  const timer = setInterval(sweep, SWEEP_INTERVAL).unref();
  sweep();
  return { stop: () => clearInterval(timer) };
}
