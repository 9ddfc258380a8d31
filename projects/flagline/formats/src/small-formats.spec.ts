import { readFlags } from 'ngx-flagline/core';
import {
  checklist,
  envVars,
  expressions,
  featureList,
  featureMap,
  manifest,
} from 'ngx-flagline/formats';
import { createHash } from 'node:crypto';

const user = (id: string, more?: object) => ({ user: { id, ...more } });
const ids = ['zoë', '山田', '🙂x', '🙂y', ...Array.from({ length: 200 }, (_, n) => `user-${n}`)];
const onKeys = (flags: ReturnType<typeof readFlags>, context?: object, now?: number) =>
  flags.keys.filter((key) => flags.isEnabled(key, context, now));

describe('manifest', () => {
  const read = (block: object, environment?: string) =>
    readFlags(
      {
        flags: {
          pay: {
            defaultValue: false,
            clientSafe: false,
            expiresAt: '2001-01-01',
            kind: 'operational',
            environments: { production: block },
          },
        },
      },
      { format: manifest, environment },
    );

  it('buckets by SHA-256, on the id that stickiness names', () => {
    const [byUser, byTeam] = ['userId', 'team'].map((stickiness) =>
      read({ enabled: true, rolloutPercentage: 30, stickiness }),
    );
    for (const id of ids) {
      const expected =
        parseInt(createHash('sha256').update(`pay:${id}`).digest('hex').slice(0, 8), 16) % 100 < 30;
      expect([byUser.isEnabled('pay', user(id)), byTeam.isEnabled('pay', { team: id })]).toEqual([
        expected,
        expected,
      ]);
    }
  });

  it('serves the default with no id, when not enabled, and in another environment', () => {
    const block = { enabled: true, allowUserIds: ['a'], rolloutPercentage: 100 };
    expect([
      read(block).isEnabled('pay', user('a')),
      read({ enabled: true }).isEnabled('pay'),
    ]).toEqual([true, true]);
    expect([
      read(block).isEnabled('pay'),
      read({ ...block, enabled: false }).isEnabled('pay', user('a')),
      read(block, 'qa').isEnabled('pay', user('a')),
    ]).toEqual([false, false, false]);
  });

  it('carries the lifecycle over', () => {
    expect(read({}).describe('pay')).toMatchObject({
      serverOnly: true,
      kind: 'ops',
      removeBy: Date.parse('2001-01-01'),
    });
  });
});

it('featureList limits a flag to its users, and reports an item with no name', () => {
  const flags = readFlags(
    [
      { name: 'a', enabled: true, targeting: { userIds: [7] } },
      { name: 'b', enabled: true },
      { name: 'c' },
      {},
    ],
    { format: featureList },
  );
  expect([onKeys(flags, user('7')), onKeys(flags), flags.problems[0].path]).toEqual([
    ['a', 'b'],
    ['b'],
    [3, 'name'],
  ]);
});

describe('featureMap', () => {
  const read = (document: object) => readFlags(document, { format: featureMap });

  it('follows enabledFor, config, requires and expiresAt', () => {
    const flags = read({
      features: {
        listed: {
          enabled: true,
          enabledFor: { userIds: ['a'], userGroups: ['g'], percentageRollout: 0 },
        },
        tuned: { enabled: 'yes', config: { limit: 4 }, expiresAt: '2027-01-01' },
        dependant: { enabled: true, requires: ['listed'] },
        unset: { owner: 'shop' },
      },
    });
    const expiry = Date.parse('2027-01-01');
    expect(onKeys(flags, user('a'), expiry)).toEqual(['listed', 'tuned', 'dependant']);
    expect(onKeys(flags, user('b', { groups: ['g'] }), flags.nextChange(0))).toEqual([
      'listed',
      'dependant',
    ]);
    expect([onKeys(flags, user('b'), 0), flags.evaluate('tuned', {}, 0).value]).toEqual([
      ['tuned'],
      { limit: 4 },
    ]);
  });

  it('uses native buckets for rollout-percentage', () => {
    const [foreign, native] = [
      read({ f: { enabled: true, 'rollout-percentage': 40 } }),
      readFlags({ f: { rules: [{ rollout: 40 }] } }),
    ];
    expect(ids.map((id) => foreign.isEnabled('f', user(id)))).toEqual(
      ids.map((id) => native.isEnabled('f', user(id))),
    );
  });

  it('uses the untruncated string hash for rollout, and lets allowedUsers past it', () => {
    const flags = read({ TEAM_VIEW: { enabled: true, rollout: 50, allowedUsers: ['zoë'] } });
    const hash = (text: string) =>
      [...text].reduce(
        (h, unit) => BigInt.asIntN(32, h * 32n) - h + BigInt(unit.charCodeAt(0)),
        0n,
      );
    for (const id of ids)
      expect(flags.isEnabled('TEAM_VIEW', user(id))).toBe(
        id === 'zoë' || Math.abs(Number(hash(`${id}:TEAM_VIEW`))) % 100 < 50,
      );
    expect(flags.isEnabled('TEAM_VIEW')).toBe(false);
  });
});

it.each([
  [featureMap, { f: { enabled: true, rolout: 5 } }],
  [featureList, [{ name: 'f', enabled: true, targetting: { userIds: [] } }]],
  [
    manifest,
    { flags: { f: { environments: { production: { enabled: true, rolloutPercentag: 5 } } } } },
  ],
])('lets no slip in a limiting field turn a flag on for everyone', (format, document) => {
  const flags = readFlags(document, { format });
  expect([flags.keys, flags.problems[0].message]).toEqual([
    [],
    expect.stringContaining('Did you mean'),
  ]);
});

it('expressions reads bare, boolean and versioned values, also in a snapshot', () => {
  const map = {
    a: "user.plan === 'pro'",
    b: true,
    c: { version: 1, expr: 'false', deprecated: true },
    d: 'a.b()',
  };
  for (const document of [map, { schemaVersion: 2, flags: map }]) {
    const flags = readFlags(document, { format: expressions });
    expect([
      onKeys(flags, user('u', { plan: 'pro' })),
      flags.describe('c')!.deprecated,
      flags.problems[0].key,
    ]).toEqual([['a', 'b'], true, 'd']);
  }
  const unnamed = readFlags(map);
  expect([onKeys(unnamed), unnamed.problems.map(({ key }) => key)]).toEqual([['b'], ['a', 'c']]);
});

it('checklist follows boxes, environments and conditions, and skips code and comments', () => {
  const text = [
    '# Switches',
    '## Dark Mode!',
    '- [X] Enabled',
    '### Preview',
    '- [ ] Enabled',
    '## Refunds',
    '* [x] Enabled',
    '#### Conditions',
    '- [x] Is agent',
    '- [ ] Is manager',
    '## Unticked',
    '<!-- - [x] Enabled -->',
    '- [ ] Enabled',
    '- [x] A to-do',
    '```',
    '## Sample',
    '- [x] Enabled',
    '```',
  ].join('\r\n');
  const read = (environment?: string) => readFlags(text, { format: checklist, environment });
  expect(read().keys).toEqual(['dark-mode', 'refunds', 'unticked']);
  expect([
    onKeys(read()),
    onKeys(read('preview'), { isAgent: true }),
    onKeys(read('preview'), { 'is-agent': true }),
  ]).toEqual([['dark-mode'], ['refunds'], ['refunds']]);
});

it('envVars reads only flag variables, from text or an object', () => {
  const text =
    'SECRET="one\nFEATURE_INSIDE=1\n"\nFEATURE_A_B=0\nexport FEATURE_A_B = "On" # last wins\nNG_APP_FEATURE_COLOUR=#fff # note\n#FEATURE_GONE=1';
  for (const input of [text, { SECRET: 'x', FEATURE_A_B: 'true', VITE_FEATURE_COLOUR: '#fff' }]) {
    expect(
      [...readFlags(input, { format: envVars }).evaluateAll()].map(([key, { value }]) => [
        key,
        value,
      ]),
    ).toEqual([
      ['aB', true],
      ['colour', '#fff'],
    ]);
  }
});

it.each(Object.entries({ checklist, envVars, expressions, featureList, featureMap, manifest }))(
  '%s refuses an empty answer and a web page',
  (_, format) => {
    for (const text of ['', '<!doctype html>\n<app-root></app-root>'])
      expect(() => readFlags(text, { format })).toThrow(/FL10/);
  },
);
