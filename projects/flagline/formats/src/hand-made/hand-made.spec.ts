import { readFlags } from 'ngx-flagline/core';
import {
  anyFormat,
  byEnvironment,
  checklist,
  expressions,
  featureList,
  featureMap,
  manifest,
} from 'ngx-flagline/formats';

const read = (document: any, format: any, environment?: string) =>
  readFlags(document, { format, environment });
const onKeys = (flags: ReturnType<typeof readFlags>) =>
  flags.keys.filter((k) => flags.isEnabled(k));
const codes = (flags: ReturnType<typeof readFlags>) => flags.problems.map(({ code }) => code);
const asListAndMap = (fields: object) => [
  read([{ name: 'f', ...fields }], featureList),
  read({ f: fields }, featureMap),
];

describe('switches and values', () => {
  it.each<[object, boolean, unknown?]>([
    [{ IsEnabled: true }, true],
    [{ is_active: 'yes' }, true],
    [{ ON: 0 }, false],
    [{ disabled: false }, true],
    [{ status: 'ENABLED' }, true],
    [{ state: 'inactive' }, false],
    [{ enabled: true, status: 'beta' }, true],
    [{ enabled: true, active: false }, false],
    [{ enabled: true, value: 'false' }, false],
    [{ enabled: true, value: 0 }, true, 0],
    [{ enabled: true, value: null }, true],
    [{ enabled: false, value: 'Sale' }, false],
    [{ Value: true }, true],
    [{ value: 20 }, false, 20],
    [{ defaultValue: true }, true],
  ])('reads %j', (fields, enabled, value = enabled) => {
    for (const flags of asListAndMap(fields))
      expect([flags.evaluate('f'), flags.problems]).toMatchObject([{ enabled, value }, []]);
  });

  it('keeps a flag off whose switch is unclear or given twice', () => {
    for (const text of ['{"name":"f","active":"maybe"}', '{"name":"f","on":false,"on":true}']) {
      const flags = read(`[${text}]`, featureList);
      expect([onKeys(flags), flags.problems[0].severity]).toEqual([[], 'error']);
    }
  });

  it('says so when no flag has a switch', () => {
    expect(codes(read([{ id: 'a', phase: 'stable' }], featureList))).toEqual([214, 215]);
  });
});

describe('the key of a list', () => {
  it.each<[object, string]>([
    [{ key: 'wishList', name: 'Wish list', enabled: true }, 'wishList'],
    [{ Key: 'search', name: 'Search', enabled: true }, 'search'],
    [{ feature_name: 'wishList', enabled: true }, 'wishList'],
    [{ id: 'wish-list', name: 'Wish list', enabled: true }, 'wish-list'],
    [{ id: 'wish-list', enabled: true }, 'wish-list'],
    [{ id: 'f1', name: 'wishList', enabled: true }, 'wishList'],
    [{ id: '7', name: 'Wish list', enabled: true }, 'Wish list'],
  ])('is found in %j', (item, key) => {
    const flags = read([item], anyFormat);
    expect([onKeys(flags), flags.problems]).toEqual([[key], []]);
  });

  it('stays the name where that was a key already, with a warning', () => {
    const flags = read([{ key: 'FF_7', name: 'wishList', enabled: true }], featureList);
    expect([flags.keys, codes(flags)]).toEqual([['wishList'], [210]]);
  });

  it('is never a display name for one item alone', () => {
    const flags = read(
      [
        { key: 'a', on: 1 },
        { name: 'Gift wrap', on: 1 },
      ],
      featureList,
    );
    expect([flags.keys, flags.problems[0].path]).toEqual([['a'], [1, 'key']]);
  });
});

it.each([
  (flags: unknown) => ({ flags }),
  (flags: unknown) => ({ success: true, data: flags }),
  (flags: unknown) => ({ version: '2.1', result: { FeatureToggles: flags } }),
])('finds a list or a map in an envelope', (wrap) => {
  expect(onKeys(read(wrap([{ key: 'f', active: true }]), featureList))).toEqual(['f']);
  expect(onKeys(read(wrap({ f: { active: true } }), featureMap))).toEqual(['f']);
});

describe('a field that the reader does not follow', () => {
  it.each<object>([
    { tenants: ['north'] },
    { allowed_roles: 'admin' },
    { UserType: 'staff' },
    { adminOnly: true },
    { guests: false },
    { percentage: 10 },
    { excludedUsers: ['*'] },
    { startDate: '2027-01-01' },
    { goLive: '2027-01-01T09:00Z' },
    { minAppVersion: '2.0' },
    { environments: ['staging'] },
    { enabled_prod: false },
    { settings: { countries: ['DE'] } },
    { archived: true },
  ])('makes the flag an error if it may be a limit, as %j', (limit) => {
    const everywhere = (block: object) => ({ production: { enabled: true, ...block } });
    for (const flags of [
      ...asListAndMap({ enabled: true, ...limit }),
      read({ f: { expr: 'true', ...limit } }, expressions),
      read({ flags: { f: { environments: everywhere(limit) } } }, manifest),
    ])
      expect([onKeys(flags), flags.problems[0]]).toMatchObject([[], { key: 'f', code: 213 }]);
  });

  it.each<object>([
    { description: 'x', tags: ['a'], team: 'shop', jiraTicket: 'S-1', createdBy: 'shop' },
    { updated_at: '2026-01-01', lastModified: '2026-01-01', metadata: { users: 'many' } },
    { rolloutStatus: 'done', userStory: 'x', requiresRestart: true },
    { percentage: 100, roles: ['*'], adminOnly: false, tenants: null },
  ])('changes nothing if it describes or limits nobody, as %j', (fields) => {
    for (const flags of asListAndMap({ enabled: true, ...fields }))
      expect([onKeys(flags), flags.problems]).toEqual([['f'], []]);
  });

  it('gets one warning for the file if it is anything else', () => {
    const flags = read(
      { a: { on: 1, colour: 'red' }, b: { on: 1, colour: 1, roles: [] } },
      featureMap,
    );
    expect([onKeys(flags), flags.problems]).toMatchObject([
      ['a', 'b'],
      [{ code: 215, message: expect.stringContaining('"colour", "roles"') }],
    ]);
  });

  it('is an error inside targeting, and as a switch in a format that has none', () => {
    expect([
      codes(read([{ name: 'f', enabled: true, targeting: { roles: ['a'] } }], featureList)),
      codes(read({ f: { expr: 'true', enabled: false } }, expressions)),
      codes(read({ flags: { f: { defaultValue: true, active: false } } }, manifest)),
    ]).toEqual([[213], [213], [213]]);
  });

  it.each([
    '#### Conditions\n-[x] Is staff',
    '#### Conditions\n- [ x] Is staff',
    '#### Conditions\n- Is staff',
    '#### Condition\n- [x] Is staff',
    '**Conditions**\n- [x] Is staff',
    '#### Roles\n- admin',
    '### Production\n-[ ] Enabled',
    '###Production\n- [ ] Enabled',
    '#### Production\n- [ ] Enabled',
  ])('is an error as the checklist lines %j', (lines) => {
    const flags = read(`## F\n- [x] Enabled\n${lines}`, checklist);
    expect([onKeys(flags), flags.problems]).toMatchObject([[], [{ key: 'f', path: [4] }]]);
  });

  it('is no error as prose, links or to-dos in a checklist', () => {
    const text =
      '## F\n- Owned by [shop](x)\n- [x] Enabled\n-[ ] To-do\n### Beta\n- [ ] Enabled\n#### Conditions\nTick any.\n- [ ] Is staff';
    const flags = read(text, checklist);
    expect([onKeys(flags), flags.problems]).toEqual([['f'], []]);
  });
});

describe('byEnvironment', () => {
  // In each, `a` is on in production alone, and `b` in development alone.
  it.each<unknown>([
    { Prod: { a: true, b: false }, dev: { a: false, b: true } },
    { default: { a: true, b: false }, development: { a: false, b: true }, production: {} },
    { production: ['a'], development: ['b'] },
    { prod: { apiUrl: '/', features: { a: true } }, dev: { apiUrl: '/', features: { b: true } } },
    { prod: [{ key: 'a', active: true }], dev: [{ key: 'b', active: true }] },
    { a: { production: true, development: false }, b: { default: false, dev: 'on' } },
    { a: { enabled: { prod: true, dev: false } }, b: { enabled_prod: false, enabled_dev: true } },
    { features: { a: { enabled: true, envs: ['prod'] }, b: { environments: ['DEV', 'qa'] } } },
    [
      { name: 'a', environments: { production: { enabled: true }, dev: { enabled: false } } },
      { name: 'b', enabled: true, enabledFor: { environments: ['development'] } },
    ],
    [
      { key: 'a', environment: 'dev', active: false },
      { key: 'a', environment: 'prod', active: true },
      { key: 'b', environment: 'dev', active: true },
    ],
  ])('reads %j', (document) => {
    const sets = ['production', 'development'].map((name) => read(document, byEnvironment, name));
    expect(sets.map((flags) => [onKeys(flags), flags.problems])).toEqual([
      [['a'], []],
      [['b'], []],
    ]);
  });

  it("gives values, and reads environments with names of the team's own", () => {
    const flags = read({ size: { blue: 5, production: 20 } }, byEnvironment, 'blue');
    expect(flags.evaluate('size').value).toBe(5);
    expect(onKeys(read({ blue: { a: true }, green: {} }, byEnvironment, 'blue'))).toEqual(['a']);
  });

  it('turns nothing on in an environment that the file does not name', () => {
    for (const document of [{ production: { a: true } }, { a: { production: true } }]) {
      const flags = read(document, byEnvironment, 'prodution');
      expect([onKeys(flags), flags.problems]).toMatchObject([
        [],
        [{ code: 209, message: expect.stringContaining('Did you mean "production"?') }],
      ]);
    }
  });

  it.each<[unknown, number]>([
    [{ f: { enabled: true, environments: [] } }, 210],
    [{ f: { enabled: true, environments: { dev: true } }, g: { prod: false } }, 210],
    [{ f: { enabled: false, environments: { production: true } } }, 210],
    [{ f: { production: true, roles: ['admin'] } }, 213],
    [{ common: { f: { active: false, roles: ['admin'] } }, prod: { f: { active: true } } }, 213],
  ])('keeps the flag off, and says why, in %j', (document, code) => {
    const flags = read(document, byEnvironment);
    expect([onKeys(flags), codes(flags)]).toEqual([[], [code]]);
  });

  it('is detected where lists of environments only narrow a switch', () => {
    const list = [{ name: 'f', enabled: true, environments: ['staging'] }];
    expect([undefined, 'staging'].map((name) => onKeys(read(list, anyFormat, name)))).toEqual([
      [],
      ['f'],
    ]);
  });
});
