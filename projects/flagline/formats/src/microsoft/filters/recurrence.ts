import { Setting } from '../setting';
import { readDate, readWeekday } from './dates';
import { Filter } from './filter';

const DAY = 86_400_000;
const MAX_DURATION_DAYS = 3650;
/** The largest `int` in .NET. */
const MAX_COUNT = 2_147_483_647;
const WEEKDAYS = ['Sunday', 'Monday', 'Tuesday', 'Wednesday', 'Thursday', 'Friday', 'Saturday'];

/** What repeats: the window opens on `days` (ascending, the first being 0) of every `length` days. */
interface Cycle {
  readonly length: number;
  readonly days: readonly number[];
}

/** Occurrences are numbered from 0 and found by arithmetic, so a distant date costs no more. */
export function recurringWindow(parameters: Setting, start: number, end: number): Filter {
  if (!isFinite(start)) parameters.get('Start').mustBe('a date, for a window that recurs');
  const duration = end - start;
  if (duration <= 0 || duration >= MAX_DURATION_DAYS * DAY) {
    parameters.get('End').mustBe('within 10 years after "Start", for a window that recurs');
  }
  const recurrence = parameters.get('Recurrence');
  const { length, days } = readCycle(recurrence.get('Pattern'), parameters.get('Start'));
  if (days.some((day, index) => ((days[index + 1] ?? length) - day) * DAY < duration)) {
    parameters.get('End').mustBe('no later than the start of the next occurrence');
  }

  const opening = (occurrence: number): number =>
    start + (Math.floor(occurrence / days.length) * length + days[occurrence % days.length]) * DAY;
  const latestAt = (time: number): number => {
    const elapsed = Math.floor((time - start) / DAY);
    const inThisCycle = days.filter((day) => day <= elapsed % length).length;
    return Math.floor(elapsed / length) * days.length + inThisCycle - 1;
  };
  const last = lastOccurrence(recurrence.get('Range'), start, latestAt);
  return {
    test: (_, now) => now >= start && now < opening(Math.min(latestAt(now), last)) + duration,
    schedule: (now) => {
      if (now < start) return start;
      const latest = Math.min(latestAt(now), last);
      const closing = opening(latest) + duration;
      if (now < closing) return closing;
      return latest < last ? opening(latest + 1) : Infinity;
    },
  };
}

function readCycle(pattern: Setting, start: Setting): Cycle {
  if (!pattern.exists) pattern.mustBe('an object such as { "Type": "Daily" }');
  const interval = readCount(pattern.get('Interval')) ?? 1;
  if (pattern.get('Type').oneOf(['Daily', 'Weekly']) !== 'Weekly') {
    return { length: interval, days: [0] };
  }
  const weekday = (day: Setting): number => WEEKDAYS.indexOf(day.oneOf(WEEKDAYS) ?? 'Sunday');
  const firstDay = weekday(pattern.get('FirstDayOfWeek'));
  const intoWeek = (day: number): number => (day - firstDay + 7) % 7;
  const listed = new Set(pattern.get('DaysOfWeek').items().map(weekday));
  const startDay = readWeekday(start);
  if (!listed.has(startDay)) {
    pattern.get('DaysOfWeek').mustBe(`a list with ${WEEKDAYS[startDay]}, the day of "Start"`);
  }
  // A day that comes before the start in its week first occurs a whole interval later.
  const length = interval * 7;
  const days = [...listed].map((day) => (intoWeek(day) - intoWeek(startDay) + length) % length);
  return { length, days: days.sort((a, b) => a - b) };
}

function lastOccurrence(range: Setting, start: number, latestAt: (time: number) => number): number {
  if (!range.exists) range.mustBe('an object such as { "Type": "NoEnd" }');
  const type = range.get('Type').oneOf(['NoEnd', 'EndDate', 'Numbered']);
  if (type === 'Numbered') return (readCount(range.get('NumberOfOccurrences')) ?? Infinity) - 1;
  const endDate = type === 'EndDate' ? readDate(range.get('EndDate')) : undefined;
  if (endDate === undefined) return Infinity;
  return endDate < start ? range.get('EndDate').mustBe('"Start" or later') : latestAt(endDate);
}

function readCount(setting: Setting): number | undefined {
  const count = setting.number();
  const isValid =
    count === undefined || (Number.isInteger(count) && count > 0 && count <= MAX_COUNT);
  return isValid ? count : setting.mustBe(`a whole number from 1 to ${MAX_COUNT}`);
}
