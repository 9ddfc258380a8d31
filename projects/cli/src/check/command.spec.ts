import { project } from '../../spec-support/project';

function check(contents: unknown, args: string[] = [], name = 'flags.json') {
  const result = project({ [name]: contents }).flagline(
    'check',
    name,
    '--at',
    '2027-06-01',
    '--json',
    ...args,
  );
  const found = result
    .json()
    .problems.map(
      ({ line, column, severity, message }: any) => `${line}:${column} ${severity} ${message}`,
    );
  return { status: result.status, found };
}
const starts = (...texts: string[]) => texts.map((text) => expect.stringContaining(text));

it('places every error by line and column, in every environment', () => {
  const text = `\ufeff{ // shop\r
  "flags": {\r
    "typo": { "rules": [{ "rolout": 1 }] },\r
    "twice": true,\r
    "twice": false,\r
    "a": { "requires": ["b"] }, "b": { "requires": ["a"] },\r
    "orphan": { "requires": ["nothing"] },\r
    "old": { "removeBy": "2027-05-31" },\r
    "qa": { "environments": { "QA": { "rules": 5 } } },\r
  }\r
}`;
  expect(check(Buffer.from(text, 'utf16le'))).toEqual({
    status: 1,
    found: starts(
      '3:27 error typo.rules[0].rolout: unknown field',
      '5:5 error twice: duplicate',
      '6:12 error a.requires',
      '6:40 error b.requires',
      '7:17 error orphan.requires: unknown flag',
      '8:14 error old: its removeBy date',
      '9:39 error qa.environments.QA.rules: must be a list. Correct the value. (FL202) [qa]',
    ),
  });
});

it('warns of old and unowned release flags, and fails on that only with --strict', () => {
  const flags = {
    old: { kind: 'experiment', owner: 'shop', createdAt: '2027-03-02', removeBy: '2028-01-01' },
    ninety: { kind: 'release', owner: 'shop', createdAt: '2027-03-03', removeBy: '2028-01-01' },
    bare: { kind: 'release' },
    lasting: { kind: 'ops', createdAt: '2020-01-01' },
  };
  expect(check({ flags })).toEqual({
    status: 0,
    found: starts(
      'old: this experiment flag is 91 days old',
      'bare: this release flag has no owner',
      'bare: this release flag has no removeBy',
    ),
  });
  expect(check({ flags }, ['--strict']).status).toBe(1);
});

it('finds the rules that can never be reached, and no others', () => {
  const unreachable = [
    [{}, { users: ['a'] }],
    [{ rollout: 100 }, { when: 'a' }],
    [{ when: 'a' }, { when: 'a', groups: ['b'] }],
    [{ rollout: 50 }, { rollout: 20, when: 'a' }],
    [{ users: ['a', 1] }, { users: ['1'] }],
    [{ when: 'a' }, { users: [] }],
    [{ when: 'a' }, { from: '2028-02-01', until: '2028-01-01' }],
    [{ when: 'a' }, { until: '2027-01-01' }],
  ];
  const reachable = [
    [{ when: 'a', groups: ['b'] }, { when: 'a' }],
    [{ rollout: 20 }, { rollout: 50 }],
    [{ rollout: 50 }, { rollout: 20, salt: 'other' }],
    [{ users: ['a'], when: 'b' }, { users: ['a'] }],
    [{ split: { x: 50, y: 50 } }, { variant: 'x' }],
  ];
  const flags = Object.fromEntries(
    [...unreachable, ...reachable].map((rules, index) => [
      `f${index}`,
      { variants: { x: 1, y: 2 }, default: 'x', rules },
    ]),
  );
  expect(check({ flags }).found).toEqual(
    starts(...unreachable.map((_, index) => `warning f${index}: rules[1] can never be reached`)),
  );
});

it('warns of another code page, but not of Windows-1252', () => {
  const saved = (text: string) => check(Buffer.from(`{ "a": "${text}" }`, 'latin1')).found;
  expect([saved('Größe, café'), saved('\xd1\xe5\xf1\xe8')]).toEqual([
    [],
    starts('1:9 warning this text looks garbled'),
  ]);
});

it('warns of another code page once, however many environments there are', () => {
  const text = '{ "environments": { "production": { "a": "\xd1\xe5\xf1\xe8" }, "qa": {} } }';
  expect(check(Buffer.from(text, 'latin1')).found).toEqual(starts('this text looks garbled'));
});

it('refuses a file with over 100 environments', () => {
  const environments = Object.fromEntries(
    Array.from({ length: 100 }, (_, index) => [`e${index}`, {}]),
  );
  const { flagline } = project({ 'flags.json': { environments } });
  expect(flagline('check', 'flags.json')).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('it names 101 environments, over the limit of 100'),
  });
});

it('holds keys to --key-pattern', () => {
  expect(check({ good: true, Bad_Key: true }, ['--key-pattern', '^[a-z]+$'])).toEqual({
    status: 1,
    found: starts('3:3 error Bad_Key: the key does not match'),
  });
});

it.each([
  ['flags.json', '{\n  "a": tru\n}', '2:8 error expected a value'],
  ['flags.yaml', 'flags:\n  a:\n    rules:\n      - rolout: 5\n', '4:9 error a.rules[0].rolout'],
  ['flags.yml', 'a: true\nb: 1\na: false\n', '3:1 error duplicate key "a"'],
  ['flags.yaml', 'a: [1\nb: 2', '2:1 error'],
  ['flags.md', '## A\n- [x] On\n## a\n- [x] On', '3:1 error a: duplicate'],
  ['list.json', '[\n  { "name": "a", "enabled": 7 }\n]', '2:18 error a.enabled'],
])('places a problem in %s', (name, text, finding) => {
  expect(check(text, [], name)).toEqual({ status: 1, found: starts(finding) });
});

it('warns when text looks like an expression, unless that format is named', () => {
  const document = { a: "user.plan === 'pro'" };
  expect([check(document).found, check(document, ['--format', 'expressions']).found]).toEqual([
    starts('looks like an expression'),
    [],
  ]);
});

it('prints plain lines and annotations for several files, and lets no key break out of them', () => {
  const { flagline } = project({
    'good.json': ['a'],
    'a,b.json': { flags: { '100%\n::error::x\u001b[2J': { bad: 1 } } },
  });
  const lines = flagline('check', 'good.json', 'a,b.json', '--github').stdout.split('\n');
  expect(lines).toEqual([
    expect.stringContaining('a,b.json:4:7  error  100%\\u000a::error::x\\u001b[2J.bad'),
    expect.stringContaining('::error file=a%2Cb.json,line=4,col=7::100%25\\u000a'),
    'Checked 2 files: 1 error, 0 warnings.',
    '',
  ]);
});

it.each([
  ['flags.json', '{\n"limit": 9007199254740993,\n"held": 1e21, "text": "1234567890123456789" }'],
  ['flags.yaml', 'held: 1e21\nlimit: 9007199254740993\ntext: "1234567890123456789"'],
])('warns of a number in %s that reading rounds', (name, text) => {
  expect(check(text, [], name).found).toEqual(
    starts(
      '2:1 warning limit: this number cannot be held exactly, and is read as 9007199254740992',
    ),
  );
});

it('reports a rounded id once, as an error', () => {
  const { found } = check('{ "f": { "rules": [{ "users": [9007199254740993] }] } }');
  expect(found).toEqual(starts('error f.rules[0].users[0]: must be text in quotes'));
});
