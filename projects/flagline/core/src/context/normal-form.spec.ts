import { readFlags } from 'ngx-flagline/core';
import { normalContext, normalData } from 'ngx-flagline/internal/core';
import { runInNewContext } from 'node:vm';

/** Whether the rule matches, which must be the same after the context has been sent as JSON. */
function matches(rule: string | object, context: object) {
  const flags = readFlags({ f: { rules: [typeof rule === 'string' ? { when: rule } : rule] } });
  expect(flags.problems).toEqual([]);
  const sent = JSON.parse(JSON.stringify(normalContext(context)));
  expect(flags.evaluate('f', context)).toEqual(flags.evaluate('f', sent));
  return flags.isEnabled('f', context);
}

function broken(): never {
  throw new Error('not loaded');
}

describe('dates', () => {
  const date = new Date('2026-03-04T10:00:00Z');

  it.each([
    ['a Date', date],
    ["another frame's Date", runInNewContext(`new Date(${+date})`)],
    ['ISO text', date.toISOString()],
    ['ISO text with an offset', '2026-03-04T12:00:00+02:00'],
    ['ISO text with no zone', '2026-03-04T10:00'],
    ['epoch milliseconds', +date],
  ])('orders %s as a time', (_, createdAt) => {
    const holds = (when: string) => matches(when, { user: { createdAt } });
    for (const when of [
      "user.createdAt > '2026-01-01'",
      `user.createdAt > ${+date - 1} && user.createdAt < ${+date + 1}`,
      "user.createdAt <= '2026-03-04T09:00:00-01:00' && user.createdAt >= '2026-03-04T10:00:00Z'",
      "(user.createdAt - '2026-03-01T10:00:00Z') / 86400000 === 3",
      `+user.createdAt === ${+date} && user.createdAt / 1000 === ${+date / 1000}`,
    ])
      expect([when, holds(when)]).toEqual([when, true]);
    expect(holds("user.createdAt > '2026-03-04T09:30:00-01:00'")).toBe(false);
  });

  it('orders a date as text against text that is no whole date', () => {
    expect(matches("at > '2026' && at < '2026-04' && at.startsWith('2026-03')", { at: date })).toBe(
      true,
    );
  });

  it('orders the last date that there is, and takes an invalid one as absent', () => {
    expect(matches("at > '2026-01-01'", { at: new Date(8.64e15) })).toBe(true);
    expect(matches('at === undefined', { at: new Date(NaN) })).toBe(true);
  });
});

describe('groups', () => {
  class Member {
    get groups() {
      return ['admin'];
    }
  }

  it.each([
    ['lone text', { groups: 'admin' }],
    ['a lone number', { groups: 7 }],
    ['a Set', { groups: new Set(['admin']) }],
    ["a class's getter", new Member()],
    ['what toJSON omits', { groups: ['admin'], toJSON: () => ({}) }],
    ['what only toJSON gives', { toJSON: () => ({ groups: 'admin' }) }],
  ])('finds the group in %s', (_, user) => {
    expect(matches({ groups: ['admin', 7] }, { user })).toBe(true);
    expect(
      matches("user.groups.length === 1 && ['admin', 7].includes(user.groups[0])", { user }),
    ).toBe(true);
    expect(matches("user.groups.includes('adm')", { user })).toBe(false);
  });

  it('makes a list of no other attribute of that name', () => {
    const user = { groups: 'a' };
    expect(
      matches("groups === 'a' && other.groups === 'a'", { user, other: user, groups: 'a' }),
    ).toBe(true);
  });

  it.each([
    ['groups', { groups: ['banned'] }],
    ['groups', { when: "user.groups.includes('banned')" }],
    ['id', { users: ['banned'] }],
    ['id', { when: "user.id === 'banned'" }],
  ])('keeps an exclusion shut when the getter for %s throws, with %j', (name, rule) => {
    class User {}
    Object.defineProperty(User.prototype, name, { get: broken });
    const flags = readFlags({ f: { default: true, rules: [{ ...rule, value: false }] } });
    const context = { user: new User() };
    expect(flags.evaluate('f', context)).toMatchObject({ enabled: false, reason: 'ERROR' });
    expect(() => normalContext(context)).toThrow('not loaded');
  });
});

describe('large numbers', () => {
  it.each([9007199254740993n, '9007199254740993'])(
    'keeps the id %p apart from its neighbours',
    (id) => {
      for (const when of [
        'user.id === 9007199254740993 && user.id !== 9007199254740992',
        'user.id == 9007199254740993 && user.id != 9007199254740992',
        "user.id > 9007199254740992 && user.id < '10000000000000000' && user.id > '95'",
        '[9007199254740993].includes(user.id) && ![9007199254740992].includes(user.id)',
        'user.id % 2 === 1 && user.id - 9007199254740992 === 1 && user.id + 2 === 9007199254740995',
        '-user.id === -9007199254740993 && -user.id !== -9007199254740992',
        "user.id + ':a' === '9007199254740993:a' && user.id * 0.5 > 4e15",
      ])
        expect([when, matches(when, { user: { id } })]).toEqual([when, true]);
      expect(matches({ users: ['9007199254740993'] }, { user: { id } })).toBe(true);
      expect(matches({ users: ['9007199254740992'] }, { user: { id } })).toBe(false);
    },
  );

  it('still counts with a small bigint, a huge number and Infinity', () => {
    const context = { small: 5n, huge: 1e21, limit: Infinity, debt: -Infinity };
    const when =
      'small + 1 === 6 && huge === 1e21 && huge + 1 > 9e20 && limit > huge && debt < small';
    expect(matches(when, context)).toBe(true);
  });

  it.each(['users', 'groups'])('refuses a number in %s that reading has rounded', (list) => {
    const flags = readFlags(`{ "f": { "rules": [{ "${list}": [1234567890123456789] }] } }`);
    expect(flags.problems[0].message).toContain(
      `${list}[0]: must be text in quotes, since a number this large is rounded`,
    );
    expect(flags.isEnabled('f', { user: { id: '1234567890123456800' } })).toBe(false);
  });
});

describe('objects', () => {
  class Account {
    #seats = 12;
    get seats() {
      return this.#seats;
    }
    get invoice() {
      return broken();
    }
  }
  class Trial extends Account {}

  it("reads a class's getters, and takes one that throws as absent", () => {
    const context = { user: new Trial() };
    expect(matches('user.seats === 12 && user.invoice === undefined', context)).toBe(true);
    expect(matches({ rollout: 99.99, by: 'user.seats' }, context)).toBe(true);
  });

  it('reads what toJSON gives, and the id even if that omits it', () => {
    const user = { id: { toJSON: () => 'u-1' }, secret: 1, toJSON: () => ({ plan: 'pro' }) };
    expect(normalContext({ user } as object)).toEqual({ user: { id: 'u-1', plan: 'pro' } });
    expect(matches({ users: ['u-1'], when: "user.plan === 'pro' && !user.secret" }, { user })).toBe(
      true,
    );
  });

  it('cuts a cycle, and keeps an object that is merely used twice', () => {
    const company: any = { name: 'Acme' };
    const user = { company, billing: company };
    company.owner = user;
    expect(matches("user.billing.name === 'Acme' && !user.company.owner", { user })).toBe(true);
  });

  it('copies to what JSON holds, with sorted keys', () => {
    const data = {
      z: [undefined, NaN, () => 1, -0],
      map: new Map([['__proto__', { a: 1n }]]),
      boxed: Object('a'),
      gone: Symbol(),
    };
    const json = '{"boxed":"a","map":{"__proto__":{"a":1}},"z":[null,null,null,0]}';
    expect(JSON.stringify(normalData(data))).toBe(json);
    expect(normalData(data)).toEqual(JSON.parse(json));
  });

  it('refuses to copy too much, while a rule reads only what it needs', () => {
    const nest = (levels: number): unknown => (levels ? { in: nest(levels - 1) } : 1);
    expect(normalData(nest(64))).toEqual(nest(64));
    expect(() => normalData(nest(65))).toThrow('more than 64 levels');
    const many = Array.from({ length: 100_000 }, () => ({}));
    expect(() => normalData(many)).toThrow('more than 100000 objects');
    const flags = readFlags({ f: { rules: [{ when: 'a === 1' }] } });
    expect(flags.isEnabled('f', { a: 1, many, deep: nest(65) })).toBe(true);
  });
});
