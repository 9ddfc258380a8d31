import { asDate, FlagContext, parseDate } from 'ngx-flagline/internal/core';
import { Condition } from './condition';
import { contextField } from './context';

/** Both operators leave out the moment itself. */
export function dateCondition(name: string, isAfter: boolean, value: unknown): Condition {
  const moment = asDate(value);
  const field = contextField(name);
  const isClock = name === 'currentTime';
  const test = (context: FlagContext, now: number): boolean => {
    const text = field(context);
    const time = text ? toTime(text) : isClock ? now : NaN;
    return isAfter ? time > moment : time < moment;
  };
  if (!isClock) return { test };
  return isAfter ? { test, from: moment + 1 } : { test, until: moment };
}

// Shorter numbers are more likely a year or 20270304 than epoch milliseconds.
function toTime(text: string): number {
  return /^\d{9,}$/.test(text) ? Number(text) : parseDate(text);
}
