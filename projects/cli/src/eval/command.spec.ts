import { project } from '../../spec-support/project';

const FILE = {
  flags: {
    banner: {
      variants: { plain: 'Order', bold: 'Now!' },
      default: 'plain',
      rules: [{ users: ['u-17'], variant: 'bold' }],
    },
    sale: { rules: [{ from: '2027-01-10' }], environments: { qa: { enabled: false } } },
  },
};

it('prints a table of values and reasons', () => {
  const { stdout, status } = project({ 'flags.json': FILE }).flagline(
    'eval',
    'flags.json',
    '--context',
    '{"user":{"id":"u-17"}}',
    '--at',
    '2027-01-10',
  );
  expect([status, ...stdout.trim().split('\n')]).toEqual([
    0,
    'KEY     STATE  VALUE   VARIANT  REASON',
    'banner  off    "Now!"  bold     TARGETING_MATCH (rules[0])',
    'sale    on     true             TARGETING_MATCH (rules[0])',
  ]);
});

it('prints JSON for one key in one environment', () => {
  expect(
    project({ 'flags.json': FILE })
      .flagline('eval', 'flags.json', 'sale', '--env', 'QA', '--json')
      .json(),
  ).toEqual({ sale: { value: false, enabled: false, reason: 'DISABLED' } });
});

it('ends with status 1 for an unknown key or a broken flag, and keeps standard output clean', () => {
  const { flagline } = project({ 'flags.json': { flags: { ...FILE.flags, bad: { rolout: 1 } } } });
  expect(flagline('eval', 'flags.json', 'bannr')).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('Did you mean "banner"'),
  });
  expect(flagline('eval', 'flags.json', 'banner')).toMatchObject({ status: 0, stderr: '' });
  const all = flagline('eval', 'flags.json', '--json');
  expect([all.status, Object.keys(all.json()), all.stderr]).toEqual([
    1,
    ['banner', 'sale'],
    expect.stringContaining('bad.rolout'),
  ]);
});

it.each<[string, string | Buffer]>([
  [
    'flags.yaml',
    Buffer.from('\ufeff# café\r\nfeatures:\r\n  f:\r\n    enabled: yes\r\n', 'utf16le'),
  ],
  ['flags', 'flags:\n  base: &base\n    rules: [{ users: [007] }]\n  f:\n    <<: *base\n'],
  ['.env.local', 'FEATURE_F=on'],
  ['issue.md', '## F\n- [x] Enabled'],
  ['appsettings.json', '{ "FeatureManagement": { "f": true } }'],
])('detects the format of %s', (name, contents) => {
  expect(
    project({ [name]: contents })
      .flagline('eval', name, 'f', '--context', '{"user":{"id":"007"}}', '--json')
      .json().f.enabled,
  ).toBe(true);
});

it('keeps a long id in the context exactly', () => {
  const { flagline } = project({
    'flags.json': { f: { rules: [{ users: ['9007199254740993'] }] } },
  });
  const { stdout } = flagline(
    'eval',
    'flags.json',
    '--context',
    '{"user":{"id":9007199254740993}}',
  );
  expect(stdout).toContain('TARGETING_MATCH');
});
