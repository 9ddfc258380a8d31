import fc from 'fast-check';
import { readFlags } from 'ngx-flagline/core';
import { unleash } from 'ngx-flagline/formats';
import { normalizedStrategyValue } from 'unleash-client/lib/strategy/util';
import { arbitraryContext, arbitraryState } from './spec-support/arbitrary-state';

const read = (file: string | object, environment?: string) =>
  readFlags(file, { format: unleash, environment });
const feature = (fields: object = {}) => ({
  name: 'a',
  enabled: true,
  strategies: [{ name: 'default' }],
  ...fields,
});
const withStrategies = (...strategies: object[]) => read({ features: [feature({ strategies })] });
const withConstraints = (...constraints: object[]) =>
  withStrategies({ name: 'default', constraints });
const rollout = (parameters: object) =>
  withStrategies({ name: 'flexibleRollout', parameters: { groupId: 'a', ...parameters } });
const problemsOf = (flags: ReturnType<typeof read>) =>
  flags.problems.map(({ key, severity, code, path }) => [key, severity, code, path.join('.')]);

describe('unleash', () => {
  describe('context', () => {
    const isIn = (contextName: string) => ({ contextName, operator: 'IN', values: ['42'] });

    it.each([
      ['userId', { user: { id: 42 } }],
      ['userId', { userId: '42' }],
      ['plan', { plan: 42 }],
      ['plan', { properties: { plan: '42' } }],
      ['plan', { user: { plan: '42' } }],
    ])('finds %s in %j', (name, context) => {
      const flags = withConstraints(isIn(name));
      expect([flags.isEnabled('a', context), flags.isEnabled('a', {})]).toEqual([true, false]);
    });

    it('takes the environment from the option unless the context has one', () => {
      const strategies = [{ name: 'default', constraints: [isIn('environment')] }];
      const flags = read({ features: [feature({ strategies })] }, '42');
      expect(flags.isEnabled('a')).toBe(true);
      expect(flags.isEnabled('a', { environment: 'test' })).toBe(false);
    });

    it.each(['constructor', '__proto__', 'toString'])('finds nothing in %s', (contextName) => {
      const flags = withConstraints({ contextName, operator: 'REGEX', value: '' });
      expect(flags.isEnabled('a', { user: {} })).toBe(false);
    });

    it('matches host names against the hostname attribute', () => {
      const parameters = { hostNames: 'web-1, Web-2' };
      const flags = withStrategies({ name: 'applicationHostname', parameters });
      expect(flags.isEnabled('a', { hostname: 'WEB-2' })).toBe(true);
      expect(flags.isEnabled('a')).toBe(false);
    });

    it('accepts an IPv6 range in the remoteAddress strategy', () => {
      const flags = withStrategies({ name: 'remoteAddress', parameters: { IPs: '2001:db8::/32' } });
      expect(flags.isEnabled('a', { remoteAddress: '2001:db8::7' })).toBe(true);
      expect(flags.isEnabled('a', { remoteAddress: '2001:db9::7' })).toBe(false);
    });
  });

  describe('stickiness', () => {
    it('leaves it to chance when there is no id', () => {
      const flags = rollout({ rollout: 25 });
      jest.spyOn(Math, 'random').mockReturnValueOnce(0.249).mockReturnValueOnce(0.25);
      expect([flags.isEnabled('a'), flags.isEnabled('a')]).toEqual([true, false]);
    });

    it('sticks to the visitor id rather than leave it to chance', () => {
      const flags = rollout({ rollout: 50 });
      const ids = Array.from({ length: 40 }, (_, index) => `v-${index}`);
      expect(ids.map((visitorId) => flags.isEnabled('a', { visitorId }))).toEqual(
        ids.map((sessionId) => flags.isEnabled('a', { sessionId })),
      );
    });

    it('hashes an id beyond ASCII by its UTF-8 bytes', () => {
      // The Node SDK hashes one byte for each character, so it is handed the bytes as characters.
      const bucket = normalizedStrategyValue(Buffer.from('zoë-😊').toString('latin1'), 'a');
      const isIn = (percent: number) =>
        rollout({ rollout: percent }).isEnabled('a', { user: { id: 'zoë-😊' } });
      expect([isIn(bucket - 1), isIn(bucket)]).toEqual([false, true]);
    });

    it('is off, even at 100%, when a named field is missing', () => {
      const flags = rollout({ rollout: 100, stickiness: 'tenant' });
      expect(flags.isEnabled('a', { user: { id: 1 }, visitorId: 'v-1' })).toBe(false);
    });
  });

  describe('dates', () => {
    const start = Date.UTC(2027, 2, 4);
    const end = Date.UTC(2027, 2, 9);
    const date = (operator: string, time: number, fields?: object) => ({
      contextName: 'currentTime',
      operator,
      value: new Date(time).toISOString(),
      ...fields,
    });

    it.each([
      [[date('DATE_AFTER', start), date('DATE_BEFORE', end)], start + 1, end],
      [
        [
          date('DATE_BEFORE', start, { inverted: true }),
          date('DATE_AFTER', end, { inverted: true }),
        ],
        start,
        end + 1,
      ],
    ])('announces the very moments at which a segment opens and closes', (constraints, on, off) => {
      const flags = read({
        features: [feature({ strategies: [{ name: 'default', segments: [1] }] })],
        segments: [{ id: 1, constraints }],
      });
      const states = [on - 1, on, off - 1, off].map((now) => flags.isEnabled('a', {}, now));
      expect(states).toEqual([false, true, true, false]);
      expect([0, on, off].map((now) => flags.nextChange(now))).toEqual([on, off, Infinity]);
    });

    it('reads the clock when no time is given', () => {
      jest.spyOn(Date, 'now').mockReturnValue(end);
      expect(withConstraints(date('DATE_AFTER', start)).isEnabled('a')).toBe(true);
    });

    it.each([new Date(end), end, '2027-03-09'])('prefers a currentTime of %p', (currentTime) => {
      const flags = withConstraints(date('DATE_AFTER', start));
      expect(flags.isEnabled('a', { currentTime }, 0)).toBe(true);
    });

    it('compares another field, and not the clock, when the constraint names one', () => {
      const flags = withConstraints(date('DATE_AFTER', start, { contextName: 'joined' }));
      expect(flags.isEnabled('a', { joined: '2027-03-05' }, 0)).toBe(true);
      expect(flags.isEnabled('a', {}, end)).toBe(false);
      expect(flags.nextChange(0)).toBe(Infinity);
    });
  });

  describe('values', () => {
    it.each([
      [undefined, true],
      [{ type: 'string', value: 'off' }, 'off'],
      [{ type: 'number', value: '0' }, 0],
      [{ type: 'number', value: 'many' }, 'many'],
      [{ type: 'json', value: '{"a":[1]}' }, { a: [1] }],
      [{ type: 'json', value: 'null' }, null],
      [{ type: 'json', value: '{' }, '{'],
      [{ type: 'csv', value: 'a,b' }, 'a,b'],
    ])('serves the payload %j as %j, and is on', (payload, value) => {
      const flags = read({
        features: [feature({ variants: [{ name: 'x', weight: 1, payload }] })],
      });
      expect(flags.evaluate('a')).toEqual({
        value,
        enabled: true,
        variant: 'x',
        reason: 'SPLIT',
        rule: 0,
      });
      expect(flags.describe('a')?.variants).toEqual(new Map([['x', value]]));
    });

    it('keeps the description, type, age and staleness', () => {
      const facts = {
        description: 'Cart',
        type: 'kill-switch',
        stale: true,
        createdAt: '2027-01-01',
      };
      expect(read({ features: [feature(facts)] }).describe('a')).toEqual({
        description: 'Cart',
        kind: 'ops',
        deprecated: true,
        createdAt: Date.UTC(2027, 0, 1),
      });
    });

    it('takes null for a field that is not set', () => {
      const strategy = { name: 'default', parameters: null, constraints: null, segments: null };
      const fields = { strategies: [strategy], variants: null, dependencies: null };
      const flags = read({ features: [feature(fields)], segments: null });
      expect([flags.isEnabled('a'), flags.problems]).toEqual([true, []]);
    });
  });

  describe('other answers', () => {
    it('applies delta events in order, starting afresh at a hydration', () => {
      const inSegment = (name: string, id: number) =>
        feature({ name, strategies: [{ name: 'default', segments: [id] }] });
      const events = [
        { type: 'feature-updated', feature: feature({ name: 'old' }) },
        {
          type: 'hydration',
          features: [feature(), feature({ name: 'b' }), inSegment('c', 1), inSegment('d', 2)],
          segments: [{ id: 1, constraints: [] }],
        },
        { type: 'feature-updated', feature: feature({ enabled: false }) },
        { type: 'feature-removed', featureName: 'b' },
        { type: 'feature-renamed' },
        { type: 'segment-removed', segmentId: 1 },
        { type: 'segment-updated', segment: { id: 2, constraints: [] } },
      ];
      const flags = read({ events });
      expect(flags.keys).toEqual(['a', 'c', 'd']);
      expect(flags.keys.filter((key) => flags.isEnabled(key))).toEqual(['d']);
      expect(problemsOf(flags)).toEqual([
        [undefined, 'error', 211, 'events.4'],
        ['c', 'warning', 204, 'events.1.features.2.strategies.0.segments.0'],
      ]);
    });

    it("reads the frontend API's toggles", () => {
      const payload = { type: 'number', value: '20' };
      const toggles = [
        { name: 'a', enabled: true, variant: { name: 'disabled', enabled: false } },
        { name: 'b', enabled: true, variant: { name: 'large', enabled: true, payload } },
        { name: 'c', enabled: false, variant: { name: 'large', enabled: true, payload } },
      ];
      expect(Object.fromEntries(read({ toggles }).evaluateAll())).toEqual({
        a: { value: true, enabled: true, reason: 'STATIC' },
        b: { value: 20, enabled: true, variant: 'large', reason: 'STATIC' },
        c: { value: false, enabled: false, reason: 'STATIC' },
      });
    });

    it.each([[[]], [{ a: true }], [{ features: {} }], [{ features: [], featureStrategies: [] }]])(
      'refuses %j as a whole',
      (file) => expect(() => read(file)).toThrow(/Unleash.*FL106/),
    );
  });

  describe('problems', () => {
    it('reports an unknown strategy, and goes on to the next', () => {
      const parameters = { userIds: 'u-17' };
      const flags = withStrategies({ name: 'byMoon' }, { name: 'userWithId', parameters });
      expect(problemsOf(flags)).toEqual([['a', 'warning', 211, 'features.0.strategies.0']]);
      expect(flags.problems[0].message).toContain('"byMoon"');
      expect(flags.isEnabled('a')).toBe(false);
      expect(flags.evaluate('a', { user: { id: 'u-17' } })).toMatchObject({ value: true, rule: 1 });
    });

    it.each([
      ['LIKE', 'x', 211],
      ['REGEX', '(?=x)', 211],
      ['REGEX', 'x'.repeat(10_001), 101],
      ['REGEX', `(${'x'.repeat(2000)}){1000}`, 101],
      ['REGEX', `(?i)${'[b-\\x{1e942}]'.repeat(600)}`, 101],
      ['NUM_GT', 'many', 202],
      ['SEMVER_EQ', '1.2', 202],
      ['DATE_AFTER', '03/04/2027', 207],
    ])('never matches a faulty %s constraint, even inverted', (operator, value, code) => {
      const flags = withConstraints({ contextName: 'x', operator, value, inverted: true });
      expect(flags.evaluate('a', { x: 'y' })).toMatchObject({ value: false, enabled: false });
      expect(flags.problems).toMatchObject([{ key: 'a', code }]);
    });

    it('finishes a match on which a backtracking engine would never end', () => {
      const flags = withConstraints({ contextName: 'x', operator: 'REGEX', value: '^(a+)+$' });
      expect(flags.isEnabled('a', { x: `${'a'.repeat(5000)}!` })).toBe(false);
      expect(flags.isEnabled('a', { x: 'a'.repeat(5000) })).toBe(true);
    });

    it('keeps off, and reports, a feature whose parent is missing or has a parent', () => {
      const child = (name: string, parent: string) =>
        feature({ name, dependencies: [{ feature: parent, enabled: false }] });
      const flags = read({ features: [child('a', 'absent'), child('b', 'a')] });
      expect(flags.evaluate('a')).toMatchObject({ value: false, unmet: '!absent' });
      expect(flags.evaluate('b')).toMatchObject({ value: false, unmet: '!a' });
      expect(flags.problems.map(({ key }) => key)).toEqual(['a', 'b']);
    });

    it('leaves out a malformed feature, unless it is switched off, and reads the rest', () => {
      const flags = read({
        features: [
          feature({ strategies: undefined }),
          feature({ name: 'b', enabled: false, variants: 7 }),
          null,
          feature({ name: 'c' }),
        ],
      });
      expect(flags.keys.map((key) => [key, flags.isEnabled(key)])).toEqual([
        ['b', false],
        ['c', true],
      ]);
      expect(problemsOf(flags)).toEqual([
        [undefined, 'error', 202, 'features.2'],
        ['a', 'error', 202, 'features.0.strategies'],
        ['b', 'error', 202, 'features.1.variants'],
      ]);
    });

    it('lets the last of two features with one name win, and says so', () => {
      const flags = read({ features: [feature({ enabled: false }), feature()] });
      expect(flags.isEnabled('a')).toBe(true);
      expect(problemsOf(flags)).toEqual([['a', 'warning', 203, 'features.1']]);
    });

    it('gives flags or a numbered error for any mutation of a good file', () => {
      const junk = fc.oneof(fc.jsonValue({ maxDepth: 2 }), fc.constant({ toString: 1 }));
      fc.assert(
        fc.property(arbitraryState, arbitraryContext, fc.nat(), junk, (state, user, at, junk) => {
          let places = 0;
          JSON.stringify(state, (_key, value) => (places++, value));
          let place = 0;
          const text = JSON.stringify(state, (_, value) =>
            place++ === at % places ? junk : value,
          );
          let flags;
          try {
            flags = read(text);
          } catch (error) {
            expect((error as Error).message).toMatch(/\(FL\d+\)$/);
            return;
          }
          for (const { reason } of flags.evaluateAll(user, 0).values()) {
            expect(reason).not.toBe('ERROR');
          }
        }),
        { seed: 3, numRuns: 1000 },
      );
    });
  });
});
