import { BAD_DATE } from '../problems/codes';
import { fail, quote } from '../problems/flag-error';
import { VERBOSE } from '../problems/verbose';

const MONTHS = ['jan', 'feb', 'mar', 'apr', 'may', 'jun', 'jul', 'aug', 'sep', 'oct', 'nov', 'dec'];
const RFC_1123_DAY = /^(?:[a-z]+,? )?(\d\d?) ([a-z]{3})[a-z]* (\d{4})/;
const ISO_8601 =
  /^(\d{4})[-/](\d\d?)[-/](\d\d?)(?:[t ](\d\d?):(\d\d)(?::(\d\d(?:\.\d+)?))? ?(?:z|gmt|utc)?(?:([+-])(\d\d):?(\d\d)?)?)?$/;

/** Epoch milliseconds of an ISO 8601 or RFC 1123 date, or NaN. No zone means UTC. */
export function parseDate(text: string): number {
  // Date.parse differs between engines, guesses at 03/04/2027, and takes no zone as local time.
  const iso = text
    .trim()
    .toLowerCase()
    .replace(RFC_1123_DAY, (_, day, month, year) => `${year}-${MONTHS.indexOf(month) + 1}-${day}`);
  const match = ISO_8601.exec(iso);
  if (!match) return NaN;
  const [
    ,
    year,
    month,
    day,
    hour = 0,
    minute = 0,
    second = 0,
    sign,
    zoneHours = 0,
    zoneMinutes = 0,
  ] = match;
  const time = secondOfDay(+hour, +minute, +second);
  const offset = (sign === '-' ? -1 : 1) * zoneSeconds(+zoneHours, +zoneMinutes);
  return midnight(+year, +month, +day) + Math.round((time - offset) * 1000);
}

/** NaN for a day that the month does not have. */
function midnight(year: number, month: number, day: number): number {
  const date = new Date(Date.UTC(year, month - 1, day));
  return date.getUTCMonth() === month - 1 ? date.getTime() : NaN;
}

/** NaN for a time that no clock shows. 24:00 and a leap second are real. */
function secondOfDay(hour: number, minute: number, second: number): number {
  const seconds = (hour * 60 + minute) * 60 + second;
  return seconds <= 86_400 && minute < 60 && second < 61 ? seconds : NaN;
}

function zoneSeconds(hours: number, minutes: number): number {
  return hours < 24 && minutes < 60 ? (hours * 60 + minutes) * 60 : NaN;
}

export function asDate(value: unknown): number {
  const moment =
    value instanceof Date ? +value : typeof value === 'string' ? parseDate(value) : NaN;
  if (!isNaN(moment)) return moment;
  return fail(BAD_DATE, VERBOSE && whyNoDate(quote(value)));
}

function whyNoDate(quoted: string): string {
  return `${quoted} is ${/^"\d\d?[/.-]\d/.test(quoted) ? 'ambiguous' : 'not a date'}`;
}
