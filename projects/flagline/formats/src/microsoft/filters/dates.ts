import { asDate } from 'ngx-flagline/internal/core';
import { Setting } from '../setting';

const MONTH_FIRST =
  /^(\d\d?)\/(\d\d?)\/(\d{4})(?: (\d\d?)(:\d\d(?::\d\d)?)(?: ?([AP])M)? ?(.*))?$/i;
const OFFSET = /(:\d\d(?:\.\d+)?) ?(?:GMT|UTC)?[+-]\d\d?(?::?\d\d)?$/i;

/** Epoch milliseconds. */
export function readDate(setting: Setting): number | undefined {
  return setting.exists ? setting.read((value) => asDate(unambiguous(value))) : undefined;
}

/** The day of the week in the zone that the date is written in, from 0 for Sunday. */
export function readWeekday(setting: Setting): number {
  const date = unambiguous(setting.value);
  const wallClock = typeof date === 'string' ? date.replace(OFFSET, '$1') : date;
  return new Date(setting.read(() => asDate(wallClock))).getUTCDay();
}

/** Microsoft's libraries read 3/4/2027 month first in every locale, so here it has one meaning. */
function unambiguous(value: unknown): unknown {
  if (typeof value !== 'string') return value;
  const match = MONTH_FIRST.exec(value.trim());
  if (!match) return value.trim();
  const [, month, day, year, hour = '0', minutes = ':00', half, zone = ''] = match;
  const hours = half ? (+hour % 12) + (/p/i.test(half) ? 12 : 0) : hour;
  const pad = (part: string | number): string => String(part).padStart(2, '0');
  return `${year}-${pad(month)}-${pad(day)}T${pad(hours)}${minutes}${zone.replace(/^(GMT|UTC)$/i, 'Z')}`;
}
