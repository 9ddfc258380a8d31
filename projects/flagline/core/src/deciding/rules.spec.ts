import { readFlags } from 'ngx-flagline/core';

const read = (flags: object, more?: object, environment?: string) =>
  readFlags({ version: 1, flags, ...more }, { environment });
const one = (definition: object, more?: object) => read({ f: definition }, more);
const at = Date.parse;

describe('definitions', () => {
  it('is on with no rules, and off when no rule wins', () => {
    expect(one({ owner: 'shop' }).evaluate('f')).toEqual({
      value: true,
      enabled: true,
      reason: 'STATIC',
    });
    expect(one({ rules: [{ users: [] }] }).evaluate('f')).toEqual({
      value: false,
      enabled: false,
      reason: 'DEFAULT',
    });
  });

  it('takes an object with enabled or rules for a definition in a simple map, and keeps it out of its group', () => {
    const flags = readFlags({
      cart: { size: 1, express: { rules: [{ users: ['a'] }] } },
      off: { enabled: 'no' },
    });
    expect(flags.isEnabled('cart.express', { user: { id: 'a' } })).toBe(true);
    expect(flags.evaluate('cart').value).toEqual({ size: 1 });
    expect([flags.evaluate('off').reason, flags.problems]).toEqual(['DISABLED', []]);
  });

  it('serves the first rule whose conditions all hold, and names it', () => {
    const flags = one(
      {
        default: 10,
        rules: [
          { users: [42], value: 1 },
          { groups: ['beta'], when: 'age > 17', value: 2 },
          { segment: 'staff', value: 3 },
        ],
      },
      { segments: { staff: 'user.isStaff' } },
    );
    const results = [
      { user: { id: '42', isStaff: true } },
      { user: { groups: ['x', 'beta'] }, age: 18 },
      { user: { groups: ['beta'], isStaff: true } },
      {},
    ].map((context) => flags.evaluate('f', context));
    expect(results.map(({ value, rule, reason }) => [value, rule, reason])).toEqual([
      [1, 0, 'TARGETING_MATCH'],
      [2, 1, 'TARGETING_MATCH'],
      [3, 2, 'TARGETING_MATCH'],
      [10, undefined, 'DEFAULT'],
    ]);
  });

  it.each([
    [true, false],
    [20, 20],
    ['on', 'on'],
  ])('with the kill switch, turns a default of %p into %p and is off', (written, value) => {
    expect(one({ enabled: false, default: written, rules: [{}] }).evaluate('f')).toEqual({
      value,
      enabled: false,
      reason: 'DISABLED',
    });
  });

  it("replaces only the fields that an environment's block names", () => {
    const f = {
      default: 'a',
      rules: [{ value: 'b' }],
      environments: { Dev: { rules: [] }, qa: { enabled: false } },
    };
    expect(
      ['production', 'dev', 'qa']
        .map((name) => read({ f }, {}, name).evaluate('f'))
        .map(({ value, reason }) => [value, reason]),
    ).toEqual([
      ['b', 'TARGETING_MATCH'],
      ['a', 'STATIC'],
      ['a', 'DISABLED'],
    ]);
  });

  it('describes lifecycle fields, and lets no mistake in them change the value', () => {
    const flags = one({
      owner: 'shop',
      kind: 'relase',
      removeBy: '2001-01-01',
      serverOnly: 'maybe',
    });
    expect(flags.isEnabled('f')).toBe(true);
    expect(flags.describe('f')).toEqual({
      owner: 'shop',
      removeBy: at('2001-01-01'),
      serverOnly: true,
    });
    expect(flags.problems.map(({ severity }) => severity)).toEqual(['warning', 'warning']);
  });

  it('is off when reading the context throws', () => {
    const context = {
      get user(): never {
        throw new Error('no');
      },
    };
    expect(
      read({
        f: { default: true, rules: [{ users: ['a'] }] },
        g: { requires: ['!f'] },
      }).evaluateAll(context),
    ).toEqual(
      new Map([
        ['f', expect.objectContaining({ enabled: false })],
        ['g', expect.objectContaining({ enabled: false })],
      ]),
    );
  });
});

describe('time', () => {
  it('includes from and excludes until', () => {
    const flags = one({ rules: [{ from: '2027-01-10', until: '2027-02-01T12:00:00+01:00' }] });
    const [from, until] = [at('2027-01-10T00:00Z'), at('2027-02-01T11:00Z')];
    expect([from - 1, from, until - 1, until].map((now) => flags.isEnabled('f', {}, now))).toEqual([
      false,
      true,
      true,
      false,
    ]);
    expect([from - 1, from, until].map((now) => flags.nextChange(now))).toEqual([
      from,
      until,
      Infinity,
    ]);
  });

  it.each([
    '2027-03-04T12:00',
    '2027-03-04 12:00:00.000',
    '2027-03-04T13:30+0130',
    '2027-03-04t07:00:00-05',
    '2027/3/4 12:00 UTC',
    'Thu, 04 Mar 2027 12:00:00 GMT',
    '4 March 2027 14:00:00 +0200',
    new Date('2027-03-04T12:00Z'),
  ])('reads %p as noon UTC', (from) => {
    expect(one({ rules: [{ from }] }).nextChange(0)).toBe(at('2027-03-04T12:00Z'));
  });

  it('steps a ramp at its times, from nobody', () => {
    const flags = one({
      rules: [
        {
          rollout: [
            { at: '2027-01-11', percent: 50 },
            { at: '2027-01-04', percent: 5 },
          ],
        },
      ],
    });
    const share = (day: string) =>
      Array.from({ length: 5000 }, (_, id) =>
        flags.isEnabled('f', { user: { id } }, at(day)),
      ).filter(Boolean).length / 5000;
    expect(['2027-01-03', '2027-01-10', '2027-01-11'].map(share)).toEqual([
      0,
      expect.closeTo(0.05, 1.7),
      expect.closeTo(0.5, 1.3),
    ]);
  });
});

describe('prerequisites', () => {
  const chain = (length: number) =>
    Object.fromEntries(
      Array.from({ length: length + 1 }, (_, n) => [
        `f${n}`,
        n < length ? { requires: [`f${n + 1}`] } : true,
      ]),
    );

  it('needs each one, and says which is unmet', () => {
    const flags = read({
      cart: true,
      down: { rules: [{ when: 'down' }] },
      f: { requires: ['cart', '!down'] },
    });
    expect(flags.isEnabled('f')).toBe(true);
    expect(flags.evaluate('f', { down: true })).toEqual({
      value: false,
      enabled: false,
      reason: 'DISABLED',
      unmet: '!down',
    });
  });

  it('reports both flags of a cycle and keeps the others (G4)', () => {
    const flags = read({
      a: { requires: ['b'] },
      b: { requires: ['a'] },
      c: true,
      self: { requires: ['!self'] },
    });
    expect(flags.keys).toEqual(['c']);
    expect(flags.problems.map(({ key, code }) => [key, code])).toEqual([
      ['a', 205],
      ['b', 205],
      ['self', 205],
    ]);
  });

  it('does not turn a flag on because one that must be off is broken', () => {
    const flags = read({ down: { rolout: 1 }, f: { requires: ['!down'] } });
    expect([flags.keys, flags.problems[1].message]).toEqual([
      [],
      expect.stringContaining('"down" has an error'),
    ]);
  });

  it('allows a chain of 64 and refuses a longer one, however long', () => {
    expect(read(chain(64)).isEnabled('f0')).toBe(true);
    const flags = read(chain(20_000));
    expect([flags.keys.length, flags.problems[0].message]).toEqual([
      65,
      expect.stringContaining('64 levels'),
    ]);
  });

  it('decides each flag once in a web of diamonds', () => {
    const flags: any = { a60: { rules: [{ when: 'probe' }] }, b60: true };
    for (let n = 0; n < 60; n++)
      flags[`a${n}`] = flags[`b${n}`] = { requires: [`a${n + 1}`, `b${n + 1}`] };
    let reads = 0;
    const context = {
      get probe() {
        return ++reads;
      },
    };
    expect([read(flags).isEnabled('a0', context), reads]).toEqual([true, 1]);
    read(flags).evaluateAll(context);
    expect(reads).toBe(2);
  });
});

describe('a malformed flag (G6)', () => {
  const nine = Object.fromEntries([...'abcdefghi'].map((key) => [key, true]));

  it.each<[object, RegExp]>([
    [
      { rules: [{ rolout: 5 }] },
      /^bad\.rules\[0\]\.rolout: unknown field "rolout"\. Did you mean "rollout"\?/,
    ],
    [{ enabeld: false }, /Did you mean "enabled"/],
    [{ defaultValue: true }, /format: manifest/],
    [{ enabled: true, rollout: 5 }, /format: featureMap/],
    [{ environments: { qa: { defualt: true } } }, /environments\.qa\.defualt/],
    [{ rules: {} }, /must be a list/],
    [{ rules: [null] }, /must be an object/],
    [{ rules: [{ rollout: 101 }] }, /0 to 100/],
    [{ rules: [{ rollout: null }] }, /0 to 100/],
    [{ rules: [{ users: 'a' }] }, /must be a list/],
    [{ rules: [{ users: [2 ** 60] }] }, /must be text/],
    [{ rules: [{ when: '' }] }, /unexpected end/],
    [{ rules: [{ segment: 'staf' }] }, /unknown segment "staf"\. Did you mean "staff"/],
    [{ rules: [{ from: '03/04/2027' }] }, /ambiguous/],
    [{ rules: [{ until: '2027-02-30' }] }, /not a date/],
    [{ rules: [{ rollout: [{ percent: 5 }] }] }, /rollout\[0\]\.at/],
    [{ requires: ['nothing'] }, /unknown flag "nothing"/],
    [{ variants: { a: 1 }, default: 'b' }, /unknown variant "b"/],
    [{ variants: { a: 1, b: 2 }, rules: [{ split: { a: 50, b: 40 } }] }, /add up to 100, not 90/],
    [{ variants: { a: 1 }, rules: [{ variant: 'a', value: 2 }] }, /only one of/],
  ])('%j is reported, and the nine others work', (bad, message) => {
    const flags = read({ ...nine, bad }, { segments: { staff: 'true' } });
    expect(flags.keys).toEqual(Object.keys(nine));
    expect(flags.problems).toMatchObject([
      { key: 'bad', severity: 'error', message: expect.stringMatching(message) },
    ]);
  });

  it('reports a broken segment, and only the flags that use it', () => {
    const flags = read({ a: true, b: { rules: [{ segment: 's' }] } }, { segments: { s: 'user.' } });
    expect([flags.keys, flags.problems.map(({ path }) => path[0])]).toEqual([
      ['a'],
      ['segments', 'flags'],
    ]);
  });

  it.each<[object, unknown]>([
    [{ enabled: false, rolout: 1 }, false],
    [{ enabled: false, default: 20, requires: ['nothing'] }, 20],
    [{ variants: 7, environments: { production: { enabled: false } } }, false],
  ])('still obeys the kill switch of %j', (bad, value) => {
    const flags = one(bad);
    expect([flags.problems.length, flags.evaluate('f')]).toEqual([
      1,
      { value, enabled: false, reason: 'DISABLED' },
    ]);
  });

  it('refuses a field that is written twice', () => {
    expect(
      readFlags('{"flags": {"f": {"rules": [{"rollout": 1, "rollout": 100}]}}}').problems[0]
        .message,
    ).toContain('duplicate');
  });

  it('refuses a file of a later version', () => {
    expect(() => read({}, { version: 2 })).toThrow('unknown version "2"');
  });
});
