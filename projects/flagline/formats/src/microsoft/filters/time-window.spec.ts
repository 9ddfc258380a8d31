import fc from 'fast-check';
import { EPOCH, HOUR, recurringWindow } from '../spec-support/arbitraries';
import { readFilter } from '../spec-support/documents';

const readWindow = (parameters) => readFilter('Microsoft.TimeWindow', parameters);
const isOnAt = (flags, date) => flags.isEnabled('Beta', {}, Date.parse(date));
const daily = (changes) => ({
  Start: '2027-01-04T09:00:00Z',
  End: '2027-01-04T17:00:00Z',
  ...changes,
  Recurrence: { Pattern: { Type: 'Daily' }, Range: { Type: 'NoEnd' }, ...changes.Recurrence },
});

describe('a Microsoft time window', () => {
  it('includes its start, excludes its end, and announces both', () => {
    const [start, end] = [Date.UTC(2027, 0, 4), Date.UTC(2027, 0, 5)];
    const flags = readWindow({ Start: 'Mon, 4 Jan 2027 08:00:00 +0800', End: '2027-01-05' });
    const times = [start - 1, start, end - 1, end];
    expect(times.map((now) => flags.isEnabled('Beta', {}, now))).toEqual([
      false,
      true,
      true,
      false,
    ]);
    expect(times.map((now) => flags.nextChange(now))).toEqual([start, end, end, Infinity]);
  });

  it.each([
    ['3/4/2027', '2027-03-04T00:00:00Z'],
    ['03/04/2027 12:30 AM', '2027-03-04T00:30:00Z'],
    ['3/4/2027 1:05:09 PM +01:00', '2027-03-04T12:05:09Z'],
    ['3/4/2027 13:05:09 GMT', '2027-03-04T13:05:09Z'],
    ['2027-03-04T10:00:00.0000000+00:00', '2027-03-04T10:00:00Z'],
    ['Thu, 04 March 2027 10:00:00 GMT', '2027-03-04T10:00:00Z'],
  ])('reads %s as .NET does', (Start, expected) => {
    expect(readWindow({ Start }).nextChange(0)).toBe(Date.parse(expected));
  });

  it.each(['2027-01-04T01:00:00+08:00', 'Mon, 4 Jan 2027 01:00:00 +0800'])(
    'takes days of the week in the zone of %s',
    (Start) => {
      const Pattern = { Type: 'Weekly', DaysOfWeek: ['Monday', 'friday'] };
      const flags = readWindow(
        daily({ Start, End: '2027-01-04T02:00:00+08:00', Recurrence: { Pattern } }),
      );
      expect(isOnAt(flags, '2027-01-08T01:30:00+08:00')).toBe(true);
      expect(isOnAt(flags, '2027-01-09T01:30:00+08:00')).toBe(false);
    },
  );

  it('recurs every other Sunday, for the given number of times', () => {
    const Pattern = { Type: 'Weekly', Interval: 2, DaysOfWeek: ['Sunday'] };
    const Range = { Type: 'Numbered', NumberOfOccurrences: 2 };
    const flags = readWindow({
      Start: '2027-01-03',
      End: '2027-01-04',
      Recurrence: { Pattern, Range },
    });
    const days = ['03', '10', '17', '24', '31'];
    expect(days.filter((day) => isOnAt(flags, `2027-01-${day}`))).toEqual(['03', '17']);
  });

  it('still recurs in a thousand years', () => {
    expect(isOnAt(readWindow(daily({})), '3027-06-01T16:59:59Z')).toBe(true);
    expect(isOnAt(readWindow(daily({})), '3027-06-01T17:00:00Z')).toBe(false);
  });

  it('announces every edge of a recurring window', () => {
    const property = fc.property(recurringWindow, (parameters) => {
      const flags = readWindow(parameters);
      const isOn = (now) => flags.isEnabled('Beta', {}, now);
      const missed: number[] = [];
      for (let now = EPOCH; now < EPOCH + 1300 * HOUR; now += HOUR) {
        const changes = isOn(now) !== isOn(now - 1);
        const announced = flags.nextChange(now - HOUR) === now;
        // Two occurrences may touch, which announces an edge with no change.
        if (changes ? !announced : announced && !isOn(now)) missed.push(now);
        if (flags.nextChange(now) <= now) missed.push(now);
      }
      expect([flags.problems, missed]).toEqual([[], []]);
    });
    fc.assert(property, { seed: 3, numRuns: 60 });
  });

  it.each([
    ['Start', { Start: 'soon' }],
    ['Start', { Start: undefined }],
    ['End', { End: undefined }],
    ['End', { End: '2027-01-04T09:00:00Z' }],
    ['End', { End: '2027-01-05T09:00:01Z' }],
    ['Pattern', { Recurrence: { Pattern: null } }],
    ['Type', { Recurrence: { Pattern: { Type: 'Monthly' } } }],
    ['Interval', { Recurrence: { Pattern: { Interval: 0 } } }],
    ['DaysOfWeek', { Recurrence: { Pattern: { Type: 'Weekly', DaysOfWeek: ['Friday'] } } }],
    ['Range', { Recurrence: { Range: null } }],
    ['EndDate', { Recurrence: { Range: { Type: 'EndDate', EndDate: '2027-01-01' } } }],
    [
      'NumberOfOccurrences',
      { Recurrence: { Range: { Type: 'Numbered', NumberOfOccurrences: 0 } } },
    ],
  ])('is off, with an error at %s, given %j', (field, changes) => {
    const flags = readWindow(daily(changes));
    expect(isOnAt(flags, '2027-01-04T10:00:00Z')).toBe(false);
    expect(flags.problems.map(({ severity, path }) => [severity, path.at(-1)])).toEqual([
      ['error', field],
    ]);
  });

  it('never matches, with a warning, when it has no dates', () => {
    const flags = readWindow({});
    expect(flags.isEnabled('Beta')).toBe(false);
    expect(flags.problems).toMatchObject([{ key: 'Beta', severity: 'warning' }]);
  });
});
