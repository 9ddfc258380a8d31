import fc from 'fast-check';

export const HOUR = 3_600_000;
const DAY = 24 * HOUR;
export const EPOCH = Date.UTC(2027, 0, 1);
const WEEKDAYS = ['Sunday', 'Monday', 'Tuesday', 'Wednesday', 'Thursday', 'Friday', 'Saturday'];

const some = (...values) => fc.constantFrom(...values);
const few = (item) => fc.array(item, { maxLength: 3 });
const record = (fields, ...requiredKeys): fc.Arbitrary<any> =>
  fc.record(fields, { requiredKeys, noNullPrototype: true });
const date = (time) => new Date(time).toUTCString();

const listedId = some('u-1', 'U-1', 'u-2', 'zoë', '山田', '🙂x', '42', '');
const group = some('ring0', 'Ring0', 'ring1', 'größe');
const percent = fc.oneof(some(0, 100, 33.3), fc.nat(100), fc.nat(100));
const variant = some('a', 'b', 'c');

/** On the hour, where windows open and close, or a millisecond before it. */
export const moment = fc
  .tuple(fc.nat(24 * 70), some(0, 1))
  .map(([hours, early]) => EPOCH + hours * HOUR - early);

export const recurringWindow = fc
  .record({
    start: fc.nat(24 * 7).map((hours) => EPOCH + hours * HOUR),
    hours: fc.integer({ min: 1, max: 24 }),
    Type: some('Daily', 'Weekly', 'Weekly'),
    Interval: some(1, 2, 3),
    days: fc.subarray(WEEKDAYS),
    FirstDayOfWeek: some(...WEEKDAYS),
    Range: fc.oneof(
      some({ Type: 'NoEnd' }),
      fc.nat(12).map((count) => ({ Type: 'Numbered', NumberOfOccurrences: count + 1 })),
      fc
        .nat(24 * 40)
        .map((hours) => ({ Type: 'EndDate', EndDate: date(EPOCH + 7 * DAY + hours * HOUR) })),
    ),
  })
  // Microsoft's JavaScript library, unlike .NET, refuses a weekly window that starts on a Sunday.
  .filter(({ start, Type }) => Type === 'Daily' || new Date(start).getUTCDay() !== 0)
  .map(({ start, hours, days, Range, ...pattern }) => ({
    Start: date(start),
    End: date(start + hours * HOUR),
    Recurrence: {
      Pattern: {
        ...pattern,
        DaysOfWeek: [...new Set([...days, WEEKDAYS[new Date(start).getUTCDay()]])],
      },
      Range,
    },
  }));

const audience = record({
  Users: few(listedId),
  Groups: fc.uniqueArray(record({ Name: group, RolloutPercentage: percent }, 'Name'), {
    selector: ({ Name }) => Name,
    maxLength: 3,
  }),
  DefaultRolloutPercentage: percent,
  Exclusion: record({ Users: few(listedId), Groups: few(group) }),
});

const filter = fc.oneof(
  {
    weight: 4,
    arbitrary: audience.map((Audience) => ({
      name: 'Microsoft.Targeting',
      parameters: { Audience },
    })),
  },
  fc
    .oneof(recurringWindow, record({ Start: moment.map(date), End: moment.map(date) }))
    .map((parameters) => ({ name: 'Microsoft.TimeWindow', parameters })),
  some({ name: 'Browser' }),
);

const variantNamed = (name) =>
  record(
    {
      name: some(name),
      configuration_value: some('text', 0, 7, false, true, { size: 2 }, [1]),
      status_override: some('None', 'Enabled', 'Disabled'),
    },
    'name',
  );

/** A valid schema 2 flag. */
export const definition = record(
  {
    id: some('Beta', 'new.checkout', 'größe'),
    enabled: some(true, true, true, true, false),
    conditions: record({ client_filters: few(filter), requirement_type: some('Any', 'All') }),
    variants: fc.tuple(...['a', 'b', 'c', 'a'].map(variantNamed)),
    allocation: record({
      default_when_enabled: variant,
      default_when_disabled: variant,
      seed: some('shared', ''),
      user: few(record({ variant, users: few(listedId) }, 'variant', 'users')),
      group: few(record({ variant, groups: few(group) }, 'variant', 'groups')),
      percentile: few(
        fc
          .tuple(variant, percent, percent)
          .map(([variant, a, b]) => ({ variant, from: Math.min(a, b), to: Math.max(a, b) })),
      ),
    }),
  },
  'id',
  'enabled',
);

export const person = fc.option(
  record({ id: fc.oneof(listedId, fc.string({ unit: 'binary' })), groups: few(group) }),
  { nil: undefined },
);
