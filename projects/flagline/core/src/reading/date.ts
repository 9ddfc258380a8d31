import { BAD_DATE } from '../problems/codes';
import { fail, quote } from '../problems/flag-error';
import { VERBOSE } from '../problems/verbose';

const MONTHS = 'jan feb mar apr may jun jul aug sep oct nov dec';
const RFC_1123_DAY = /^(?:[a-z]+,? )?(\d\d?) ([a-z]{3})[a-z]* (\d{4})/;
const ISO_8601 =
  /^(\d{4})[-/](\d\d?)[-/](\d\d?)(?:[t ](\d\d?):(\d\d)(?::(\d\d(?:\.\d+)?))? ?(?:z|gmt|utc)?(?:([+-])(\d\d):?(\d\d)?)?)?$/;

/** Epoch milliseconds of an ISO 8601 or RFC 1123 date, or NaN. No zone means UTC. */
export function parseDate(text: string): number {
  // Date.parse differs between engines, guesses at 03/04/2027, and takes no zone as local time.
  const iso = text
    .trim()
    .toLowerCase()
    .replace(
      RFC_1123_DAY,
      (_, day, month, year) => `${year}-${MONTHS.indexOf(month) / 4 + 1}-${day}`,
    );
  const match = ISO_8601.exec(iso);
  if (!match) return NaN;
  const [, year, month, day, hour, minute, second, , zoneHours, zoneMinutes] = match.map(
    (part) => +(part ?? 0),
  );
  const midnight = new Date(Date.UTC(year, month - 1, day));
  const secondOfDay = (hour * 60 + minute) * 60 + second;
  const isReal =
    midnight.getUTCMonth() === month - 1 &&
    secondOfDay <= 86_400 &&
    minute < 60 &&
    second < 61 &&
    zoneHours < 24 &&
    zoneMinutes < 60;
  const offset = (match[7] === '-' ? -60 : 60) * (zoneHours * 60 + zoneMinutes);
  return isReal ? +midnight + Math.round((secondOfDay - offset) * 1000) : NaN;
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
