import fc from 'fast-check';

const pick = fc.constantFrom;
const few = <T>(item: fc.Arbitrary<T>, maxLength = 3) => fc.array(item, { maxLength });
const maybe = <T>(item: fc.Arbitrary<T>) => fc.option(item, { nil: undefined, freq: 3 });

const word = pick('u-1', 'u-17', 'U-17', 'pro', ' pro ', 'Pro plan', 'é', '17', '');
const number = pick('0', '1', '17', '17.0', '-2.5', '1e1', ' 17 ');
const version = pick(
  ...['1.2.3', '1.10.0', '2.0.0', '1.2.3+b7', '2.0.0-1'],
  ...['2.0.0-rc', '2.0.0-rc.2', '2.0.0-rc.10', '2.0.0-RC.a'],
);
const date = pick(
  ...['2027-03-04T12:00:00.000Z', '2027-03-04T13:00:00+01:00'],
  ...['2027-03-04T12:00:00.001Z', '2027-03-04', '2026-01-01T00:00:00Z'],
);
const ipV4 = pick('10.0.0.1', '10.0.1.9', '10.0.0.0/24', '10.0.0.9/8', '0.0.0.0/0', '10.0.0/8');
const ipV6 = pick('2001:db8::/32', '2001:DB8:0::1', '::/0', '::ffff:10.0.0.0/120', '::1/129');
const address = pick(
  ...['10.0.0.1', '10.0.1.9', '192.0.2.1', '10.0.0.256'],
  ...['2001:db8::1', '::ffff:10.0.0.1', '1::2::3'],
);
const comparison = (kind: string) =>
  pick('EQ', 'GT', 'GTE', 'LT', 'LTE').map((relation) => `${kind}_${relation}`);

const operands = fc.oneof(
  fc.record({
    operator: pick('IN', 'NOT_IN', 'STR_STARTS_WITH', 'STR_ENDS_WITH', 'STR_CONTAINS', 'LIKE'),
    contextName: pick('userId', 'plan', 'seats', 'appName', 'environment', 'absent'),
    values: few(fc.oneof(word, pick('u', '7', 'PRO', 'shop', 'staging', ' '))),
  }),
  fc.record({ operator: comparison('NUM'), contextName: pick('seats', 'plan'), value: number }),
  fc.record({
    operator: comparison('SEMVER'),
    contextName: pick('version'),
    value: fc.oneof(version, pick('v1.2.3')),
  }),
  fc.record({
    operator: pick('DATE_AFTER', 'DATE_BEFORE'),
    contextName: pick('currentTime'),
    value: date,
  }),
  fc.record({
    operator: pick('REGEX'),
    contextName: pick('userId', 'plan'),
    value: pick('^u-\\d+$', 'pro', '\\bplan', '[[:upper:]]', 'É', ''),
  }),
  fc.record({
    operator: pick('IN_CIDR'),
    contextName: pick('remoteAddress'),
    values: few(fc.oneof(ipV4, ipV6)),
  }),
);

const constraint = fc
  .tuple(operands, fc.record({ inverted: maybe(fc.boolean()), caseInsensitive: fc.boolean() }))
  .map(([operands, options]) => ({ ...operands, ...options }));

// Every context has a `tenant` and some id, so that neither side has to choose by chance.
const variants = few(
  fc.record({
    name: pick('red', 'green', 'blue'),
    weight: pick(0, 1, 333, 500),
    stickiness: maybe(pick('default', 'tenant')),
    payload: maybe(fc.record({ type: pick('string', 'csv'), value: word })),
    overrides: maybe(few(fc.record({ contextName: pick('userId', 'plan'), values: few(word) }), 2)),
  }),
);

const percent = fc.oneof(fc.nat(100), fc.nat(100).map(String), pick('100', '33.5'));
const groupId = maybe(pick('checkout', 'a:b', ''));
const named = (name: fc.Arbitrary<string>, parameters: Record<string, fc.Arbitrary<unknown>>) =>
  fc.record({ name, parameters: fc.record({ groupId, ...parameters }), variants });

const audience = fc.oneof(
  named(pick('default', 'default', 'default', 'custom'), {}),
  named(pick('userWithId'), { userIds: pick('u-1', 'u-1 , u-17,17', '') }),
  named(pick('remoteAddress'), { IPs: few(ipV4).map((ranges) => ranges.join(', ')) }),
  named(pick('gradualRolloutUserId', 'gradualRolloutSessionId'), { percentage: percent }),
  named(pick('gradualRolloutRandom'), { percentage: pick(0, '100') }),
  named(pick('flexibleRollout'), {
    rollout: percent,
    stickiness: maybe(pick('default', 'userId', 'sessionId', 'seats', 'tenant')),
  }),
);

const strategy = fc
  .tuple(audience, few(constraint, 2), maybe(few(pick(1, 1, 2, 2, 404), 1)))
  .map(([audience, constraints, segments]) => ({ ...audience, constraints, segments }));

export const NAMES = ['a', 'b', 'c', 'd'];

const dependency = fc.record({
  feature: pick(...NAMES, 'absent'),
  enabled: maybe(fc.boolean()),
  variants: maybe(few(pick('red', 'green', 'disabled'), 2)),
});

const feature = (name: string) =>
  fc.record({
    name: pick(name),
    enabled: pick(true, true, true, true, false),
    strategies: few(strategy),
    variants: maybe(variants),
    dependencies: fc.oneof(pick(undefined), few(dependency, 2)),
  });

/** A client API answer. */
export const arbitraryState = fc.record({
  version: pick(2),
  features: fc.tuple(...NAMES.map(feature)),
  segments: fc.tuple(
    ...[1, 2].map((id) => fc.record({ id: pick(id), constraints: few(constraint, 2) })),
  ),
});

const id = fc.oneof(
  pick('u-1', 'u-17', 'U-17', '17'),
  fc.nat().map((number) => `u-${number}`),
);

/** A context as Unleash takes it. */
export const arbitraryContext = fc
  .record({
    userId: maybe(id),
    sessionId: maybe(id),
    remoteAddress: maybe(address),
    currentTime: maybe(date),
    properties: fc.record({
      tenant: id,
      plan: maybe(fc.oneof(word, pick(['pro', 'x']))),
      seats: maybe(fc.oneof(number, pick(17, 0, null, true))),
      version: maybe(fc.oneof(version, pick('v1.2.3', '1.2', '01.2.3', '2.0.0-01', ''))),
    }),
  })
  .filter(({ userId, sessionId }) => !!(userId ?? sessionId));
