import { checkFlagFile, checkFlags, FlagFile, FlagRemark, openFlagFile } from '../internal-api';

const NOW = Date.parse('2027-01-01');

const open = (document: object): FlagFile =>
  openFlagFile('flags.json', JSON.stringify(document, null, 2));

const remarksIn = (file: FlagFile, environment = 'production', now = NOW): FlagRemark[] =>
  checkFlags(file, file.read(environment), environment, { now });

const messagesOn = (flag: object, environment?: string): string[] =>
  remarksIn(open({ flags: { f: flag } }), environment).map(({ message }) => message);

describe('an expression', () => {
  it.each([
    ["user.country === 'DE' || 'AT'", "['DE', 'AT'].includes(user.country)"],
    ["user.country !== 'DE' && 'AT' && 'CH'", "!['DE', 'AT', 'CH'].includes(user.country)"],
    ["a.endsWith('x') || 'y'", "a.endsWith('x') || a.endsWith('y')"],
    ["user.country === ('DE' || 'AT')", "['DE', 'AT'].includes(user.country)"],
    ['user.country === DE', "user.country === 'DE'"],
    ['pro === user.plan', "'pro' === user.plan"],
    ['env === production', "env === 'production'"],
    ['[DE, AT].includes(user.country)', "['DE', 'AT'].includes(user.country)"],
    ["user.country === 'DE' || AT", "['DE', 'AT'].includes(user.country)"],
    ['user.groups.includes(staff)', "user.groups.includes('staff')"],
    ['user.locale === en-US', "user.locale === 'en-US'"],
    ['user.email.endsWith(acme.com)', "user.email.endsWith('acme.com')"],
    ['user.beta === True', 'user.beta === true'],
    ["x !== 'a' || x !== 'b'", "!['a', 'b'].includes(x)"],
    ["x == 'a' && y && x == 'b'", "['a', 'b'].includes(x)"],
    ['x > 65 && x < 18', 'x > 65 || x < 18'],
    ['x > 18 || x < 65', 'x > 18 && x < 65'],
    ["x === ['a','b']", "['a', 'b'].includes(x)"],
    ["x === 'DE, AT'", "['DE', 'AT'].includes(x)"],
    ["['DE, AT', 'CH'].includes(x)", "['DE', 'AT', 'CH'].includes(x)"],
    ["x.includes('a', 'b')", "x.includes('a') || x.includes('b')"],
    ['18 <= user.age < 65', '18 <= user.age && user.age < 65'],
    ["!user.plan === 'pro'", "!(user.plan === 'pro')"],
    ["c === 'DE' || c === 'AT' && p === 'pro'", "(c === 'DE' || c === 'AT') && p === 'pro'"],
    ['user.createdAt > 2026-10-15', "user.createdAt > '2026-10-15'"],
    ["version >= '1.9.0'", "semver(version, '1.9.0') >= 0"],
    ["semver(version, '2.0.0')", "semver(version, '2.0.0') >= 0"],
    ['semver(version, 1.10) >= 0', "'1.10'"],
    ["user.groups === 'staff'", "user.groups.includes('staff')"],
    ["user.country.toLowerCase() === 'DE'", "'de'"],
  ])('%s is taken for a slip', (when, meaning) => {
    expect(messagesOn({ rules: [{ when }] })).toEqual([
      expect.stringContaining(`Did you mean \`${meaning}\`?`),
    ]);
  });

  it.each(["'user.beta'", 'user.beta || true'])('%s is said to hold always', (when) => {
    expect(messagesOn({ rules: [{ when }] })).toEqual([expect.stringContaining('always')]);
  });

  it.each([
    'user.companyId === tenantId',
    'user.companyId === tenant',
    'user.shard === shard',
    'user.teams.includes(team)',
    "cohort !== 'a' && user.segment === cohort",
    "(user.plan || 'free') === 'pro'",
    "user.plan === 'pro' || beta",
    "user.plan === 'pro' || (user.plan === 'team' && user.seats > 5)",
    "user.plan === 'pro' && user.seats > 5 || user.role === 'admin'",
    "x !== 'a' && x !== 'b'",
    "['a', 'b'].includes(x) && x === 'a'",
    'x >= 18 && x <= 18',
    'x < 18 || x > 65',
    "['Acme, Inc.', 'Portland, OR', 'auth0|abc'].includes(x)",
    "['DE', 'AT'].includes(country)",
    '!user.a === !user.b',
    'user.seats > MAX_SEATS',
    'user.count === limit - 1',
    'false && user.beta',
    Array(2400).fill('a').join(' + '),
  ])('%#: a sound one passes', (when) => {
    expect(messagesOn({ rules: [{ when }] })).toEqual([]);
  });

  it('is checked in a segment, and in a flag that is switched off', () => {
    const when = 'user.country === DE';
    const file = open({
      segments: { dach: when },
      flags: { f: { enabled: false, environments: { Production: { rules: [{ when }] } } } },
    });
    expect(remarksIn(file)).toMatchObject([
      { severity: 'warning', path: ['segments', 'dach'] },
      { key: 'f', path: ['flags', 'f', 'environments', 'Production', 'rules', 0, 'when'] },
    ]);
    const located = checkFlagFile(file, [['production', file.read()]], { now: NOW });
    expect(located.map(({ line }) => line)).toEqual([3, 12]);
  });
});

describe('rollouts on the same buckets', () => {
  const test = (...rollouts: number[]): object => ({
    default: 'old',
    rules: rollouts.map((rollout, index) => ({ rollout, value: `wording ${index}` })),
  });

  it('are told to become a split', () => {
    expect(messagesOn(test(50, 50))).toEqual([expect.stringMatching(/Nobody gets .*"split"/)]);
    expect(messagesOn(test(20, 50))).toEqual([expect.stringMatching(/30% and not 50%.*"split"/)]);
  });

  it('pass as thresholds that rise to 100', () => {
    expect(messagesOn(test(33, 66, 100))).toEqual([]);
  });

  it("are found when one spells out the flag's salt", () => {
    const rules = [{ rollout: 50 }, { rollout: 50, salt: 'f', value: 2 }];
    expect(messagesOn({ rules })).toHaveLength(1);
  });
});

it('names the empty list that keeps a rule from matching', () => {
  expect(messagesOn({ rules: [{ users: [], groups: ['staff'] }] })).toEqual([
    expect.stringContaining('Remove "users"'),
  ]);
});

it('warns of a rule that a true default undoes, unless it is an exception', () => {
  const rules = [{ rollout: 10 }];
  expect(messagesOn({ default: true, rules })).toEqual([expect.stringContaining('limits nobody')]);
  expect(messagesOn({ default: true, rules: [...rules, { when: 'a', value: false }] })).toEqual([]);
  expect(messagesOn({ rules, environments: { qa: { default: true } } }, 'qa')).toEqual([]);
});

it('leaves the invalid rules of a flag that is switched off to the reader', () => {
  expect(messagesOn({ enabled: false, rules: [null, { until: 'soon' }] })).toEqual([]);
});

it('notices that a rule has ended since the same file was last checked', () => {
  const file = open({ flags: { f: { rules: [{ until: '2027-02-01' }] } } });
  const times = [NOW, Date.parse('2027-02-01'), NOW];
  expect(times.map((now) => remarksIn(file, 'production', now).length)).toEqual([0, 1, 0]);
});
