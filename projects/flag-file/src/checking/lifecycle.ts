import { FlagInfo } from 'ngx-flagline/core';
import { Remark } from './remark';

const DAY = 24 * 3600 * 1000;
const MAX_AGE_IN_DAYS = 90;

export function* lifecycleRemarks(
  { kind, owner, createdAt, removeBy }: FlagInfo,
  now: number,
): Iterable<Remark> {
  if (removeBy !== undefined && removeBy < now) {
    const day = new Date(removeBy).toISOString().slice(0, 10);
    yield {
      severity: 'error',
      cause: `its removeBy date, ${day}, has passed. Remove the flag, or move the date.`,
      within: ['removeBy'],
    };
  }
  // Other kinds are meant to stay.
  if (kind !== 'release' && kind !== 'experiment') return;
  const age = (now - (createdAt ?? now)) / DAY;
  if (age > MAX_AGE_IN_DAYS) {
    const cause = `this ${kind} flag is ${Math.floor(age)} days old, past ${MAX_AGE_IN_DAYS}. Remove it, or make its kind "ops" if it is to stay.`;
    yield { severity: 'warning', cause, within: ['createdAt'] };
  }
  if (!owner?.trim())
    yield {
      severity: 'warning',
      cause: `this ${kind} flag has no owner. Add "owner".`,
      within: [],
    };
  if (removeBy === undefined)
    yield {
      severity: 'warning',
      cause: `this ${kind} flag has no removeBy date. Add "removeBy".`,
      within: [],
    };
}
