import { parseDate } from 'ngx-flagline/internal/core';

const MINUTE = 60_000;
const HOUR = 60 * MINUTE;
const DAY = 24 * HOUR;
const AGES = new Intl.RelativeTimeFormat('en');
const SERVER_DATE = /\b\d{1,2} [A-Z][a-z]{2} \d{4} \d\d:\d\d(:\d\d)? UTC\b/g;

/** The time that a written date stands for, or NaN. */
export function timeOf(written: unknown): number {
  return typeof written === 'string' ? parseDate(written) : NaN;
}

/** What the person's own clock shows at `time`, as a date picker takes it. Empty for NaN. */
export function localClock(time: number): string {
  if (Number.isNaN(time)) return '';
  const shifted = time - new Date(time).getTimezoneOffset() * MINUTE;
  return new Date(shifted).toISOString().slice(0, 16);
}

/** A reading of the person's own clock, with the offset that their zone has on that day. */
export function withOffset(clock: string): string {
  const date = new Date(clock);
  if (Number.isNaN(date.getTime())) return '';
  const minutes = Math.round(-date.getTimezoneOffset());
  const offset = new Date(Math.abs(minutes) * MINUTE).toISOString().slice(11, 16);
  // A time that the clocks skip in spring is written as the one that it comes to.
  return `${localClock(date.getTime())}:00${minutes < 0 ? '-' : '+'}${offset}`;
}

/** A written date in the person's language and zone. */
export function describeMoment(written: unknown): string {
  const time = timeOf(written);
  if (Number.isNaN(time)) return 'a date to be chosen';
  return new Date(time).toLocaleString(undefined, {
    weekday: 'short',
    day: 'numeric',
    month: 'short',
    year: 'numeric',
    hour: 'numeric',
    minute: '2-digit',
    timeZoneName: 'short',
  });
}

/** The server's plain words with their dates, which it gives in UTC, on the person's own clock. */
export function withLocalTimes(words: string): string {
  return words.replace(SERVER_DATE, (date) => {
    const time = Date.parse(date);
    return Number.isNaN(time) ? date : describeTime(time);
  });
}

/** A time that the server gives as a number, in the person's language and zone. */
export function describeTime(time: number): string {
  return describeMoment(new Date(time).toISOString());
}

/** How long ago something was, in whole minutes, hours or days. */
export function describeAge(milliseconds: number): string {
  if (milliseconds < MINUTE) return 'just now';
  if (milliseconds < HOUR) return AGES.format(-Math.floor(milliseconds / MINUTE), 'minute');
  if (milliseconds < DAY) return AGES.format(-Math.floor(milliseconds / HOUR), 'hour');
  return AGES.format(-Math.floor(milliseconds / DAY), 'day');
}
