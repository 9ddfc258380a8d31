import { project } from '../../spec-support/project';

const variants = { plain: 'Buy', bold: 'BUY' };
const VERSIONS = {
  'old.json': {
    flags: {
      beta: { rules: [{ users: ['a', 'b'] }] },
      child: { requires: ['beta'] },
      label: { variants, default: 'plain' },
      same: true,
    },
  },
  'new.json': {
    flags: {
      beta: { rules: [{ users: ['b', 'c', '9007199254740993'] }] },
      child: { requires: ['beta'] },
      label: { variants, default: 'plain', environments: { staging: { default: 'bold' } } },
      same: { enabled: true, description: 'Only a note' },
    },
  },
};
const USERS = ['"a"', '"b"', '"c"', '9007199254740993'].map((id) => `{"user":{"id":${id}}}`);
const DIFF = ['diff', 'old.json', 'new.json'];

it('says what changes for whom, by environment, and counts who gains and loses', () => {
  const { flagline } = project({ ...VERSIONS, 'users.jsonl': USERS.join('\n') });
  const result = flagline(...DIFF, '--users', 'users.jsonl', '--json');
  expect(result).toMatchObject({ status: 0, stderr: '' });
  expect(
    result
      .json()
      .changes.map(({ environment, key, gained, lost, changed }) =>
        [environment, key, gained, lost, changed].join(),
      ),
  ).toEqual([
    'production,beta,2,1,0',
    'production,child,2,1,0',
    'staging,beta,2,1,0',
    'staging,child,2,1,0',
    'staging,label,0,0,4',
    '*,beta,2,1,0',
    '*,child,2,1,0',
  ]);
  expect(flagline(...DIFF, '--users', 'users.jsonl', '--env', 'production').stdout).toMatch(
    /^In production, beta .*\n {2}Of 4 users: 2 gained, 1 lost.\nIn production, child follows the change to beta.*\n.*\n2 changes to 2 flags.\n$/,
  );
  expect(flagline('diff', 'new.json', 'new.json').stdout).toBe('No flag changes for anyone.\n');
});

it('takes an empty old file for a new one, and compares across formats', () => {
  const { flagline } = project({ 'empty.json': '', 'a.yaml': 'a: true\nb: true', 'a.json': ['a'] });
  expect(flagline('diff', 'empty.json', 'a.json', '--json').json()).toMatchObject({
    changes: [{ key: 'a', environment: 'production', summary: expect.stringContaining('created') }],
  });
  expect(flagline('diff', 'a.json', 'a.yaml', '--json').json().changes).toMatchObject([
    { key: 'b' },
  ]);
  expect(flagline('diff', 'a.json', 'empty.json').status).toBe(2);
});

it('decides a schedule at the time given', () => {
  const { flagline } = project({
    'old.json': {},
    'new.json': { sale: { rules: [{ from: '2040-01-01' }] } },
    'users.jsonl': USERS[0],
  });
  const gained = (at) =>
    flagline(...DIFF, '--users', 'users.jsonl', '--at', at, '--json').json().changes[0].gained;
  expect([gained('2039-12-31'), gained('2040-01-01')]).toEqual([0, 1]);
});

it.each<[string, (text: string) => Buffer]>([
  ['UTF-8 with a mark', (text) => Buffer.from(`\ufeff${text}`)],
  ['UTF-16', (text) => Buffer.from(`\ufeff${text}`, 'utf16le')],
  ['Windows-1252', (text) => Buffer.from(text, 'latin1')],
])('reads many chunks of users in %s', (_, encode) => {
  const { flagline } = project({
    'old.json': {},
    'new.json': { a: { rules: [{ users: ['José'] }] } },
    'users.jsonl': encode('{"user":{"id":"José"}}\r\n'.repeat(6000)),
  });
  expect(flagline(...DIFF, '--users', 'users.jsonl', '--json').json()).toMatchObject({
    changes: [{ gained: 6000 }],
    users: 6000,
    skipped: 0,
  });
});

it('names bad lines, counts the rest, and fails', () => {
  const { flagline } = project({
    ...VERSIONS,
    'users.jsonl': [USERS[0], '', '{"user":', '"b"', '{"user":"c"}', '{"id":"c"}'].join('\r\n'),
  });
  const { status, stdout, stderr } = flagline(...DIFF, '--users', 'users.jsonl');
  expect(status).toBe(1);
  expect(stderr.match(/^\S+ +\w+/gm)).toEqual([
    'users.jsonl:3:1  error',
    'users.jsonl:4:1  error',
    'users.jsonl:5:1  error',
    'users.jsonl:6:1  warning',
  ]);
  expect(stdout).toMatch(/Of 2 users: 0 gained, 1 lost[^]*leave out 3 bad lines/);
  expect(flagline(...DIFF, '--users', 'none.jsonl')).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('none.jsonl: there is no such file'),
  });
});

describe('--markdown', () => {
  it("keeps users' text from becoming markup, a link or a mention", () => {
    const key = '<b>*a*</b> [x](https://example.com) @team #1 a_b `c`\n# d';
    const { flagline } = project({ 'old.json': {}, 'new.json': { [key]: true } });
    expect(flagline(...DIFF, '--markdown').stdout).toBe(
      [
        '### Flag changes',
        '1 change to 1 flag.',
        '#### production',
        '- &lt;b&gt;\\*a\\*&lt;/b&gt; \\[x\\](`https://example.com`) `@team` `#1` a\\_b \\`c\\`\\\\u000a\\# d is created: it is on for everyone.\n',
      ].join('\n\n'),
    );
  });

  it('names each environment once, in its heading', () => {
    const { flagline } = project({
      'old.json': {},
      'new.json': { flags: { sale: { environments: { 'eu, west': { enabled: false } } } } },
    });
    const { stdout } = flagline(...DIFF, '--markdown');
    expect(stdout.match(/^(####.*|- .*?:)/gm)).toEqual([
      '#### production',
      '- sale is created:',
      '#### eu, west',
      '- sale is created:',
      '#### Other environments',
      '- sale is created:',
    ]);
  });

  it('keeps a key at the start of a line from opening a list or a code block', () => {
    const keys = ['- a', '+ b', '1. c', '2) d', '     e', '1.5'];
    const { stdout } = project({ 'old.json': {}, 'new.json': keys }).flagline(
      ...DIFF,
      '--markdown',
    );
    expect(stdout.match(/(?<=^- ).*(?= is created)/gm)).toEqual([
      '\\- a',
      '\\+ b',
      '1\\. c',
      '2\\) d',
      '&#32;    e',
      '1.5',
    ]);
  });

  it('fits in a comment, and counts what it leaves out', () => {
    const flags = Array.from({ length: 2000 }, (_, index) => `flag${index}`);
    const { stdout } = project({ 'old.json': {}, 'new.json': flags }).flagline(
      ...DIFF,
      '--markdown',
    );
    expect(stdout.length).toBeLessThan(65_536);
    expect(stdout.match(/^- /gm)!.length + Number(/(\d+) more changes/.exec(stdout)![1])).toBe(
      2000,
    );
  });
});
