import { readFlags } from 'ngx-flagline/core';
import { project } from '../../spec-support/project';
import { serve } from '../../spec-support/serve';

function archived(contents: unknown, key = 'old') {
  const { flagline, read } = project({ 'flags.json': contents });
  const before = read('flags.json');
  const result = flagline('archive', key, '--flags', 'flags.json');
  return { ...result, flagline, before, text: read('flags.json') };
}

it('deletes the flag and its experiment, lists the key, and keeps the rest of the text', () => {
  const { status, stdout, text, flagline } = archived(`{
  "$schema": "schema.json", // for the editor
  // Who works here.
  "segments": { "staff": "user.staff" },
  "flags": {
    "old": { "enabled": false, "environments": { "staging": { "enabled": true } } },
    "kept": { "variants": { "a": 1, "b": 2 }, "default": "a", "rules": [{ "split": { "a": 50, "b": 50 } }] } // since May
  },
  "experiments": { "old": { "control": "off" }, "kept": { "control": "a", "goals": ["order"] } }
}
`);
  expect(text).toBe(`{
  "$schema": "schema.json", // for the editor
  "version": 1,
  // Who works here.
  "segments": { "staff": "user.staff" },
  "flags": {
    "kept": { "variants": { "a": 1, "b": 2 }, "default": "a", "rules": [{ "split": { "a": 50, "b": 50 } }] } // since May
  },
  "experiments": { "kept": { "control": "a", "goals": ["order"] } },
  "archived": ["old"]
}
`);
  expect(status).toBe(0);
  expect(stdout).toMatch(/In staging, old is deleted.*before: on for everyone/);
  expect(flagline('check', 'flags.json', '--json').json()).toEqual({ problems: [] });
  expect(flagline('archive', 'old', '--flags', 'flags.json', '--json').json().status).toBe(
    'unchanged',
  );
});

it('puts a simple map under "flags", with its comments and line ends', () => {
  const lines = (...all) => all.join('\r\n');
  const { text, stdout } = archived(
    lines(
      '// Ours',
      '{',
      '\t"$schema": "s",',
      '\t"old": true,',
      '\t// Not the format',
      '\t"version": 7,',
      '\t"archived": ["x"]',
      '}',
      '',
    ),
  );
  expect(text).toBe(
    lines(
      '// Ours',
      '{',
      '\t"$schema": "s",',
      '\t"version": 1,',
      '\t"flags": {',
      '\t\t// Not the format',
      '\t\t"version": 7,',
      '\t\t"archived": ["x"]',
      '\t},',
      '\t"archived": ["old"]',
      '}',
      '',
    ),
  );
  expect(stdout.match(/\S+(?= is deleted)/g)).toEqual(['old', 'old']);
  expect(readFlags(text).keys).toEqual(['version', 'archived']);
});

it.each([
  ['one line', '{"flags":{"old":1,"b":2}}', 'old', { flags: { b: 2 } }],
  ['the only flag', { old: true }, 'old', { flags: {} }],
  ['a key given twice', '{"flags":{"old":1,"old":2}}', 'old', { flags: {} }],
  ['a broken flag', { flags: { old: { rules: 5 } } }, 'old', { flags: {} }],
  [
    'a key that came back',
    { version: 1, flags: { old: 1 }, archived: ['old'] },
    'old',
    { flags: {} },
  ],
  ["a group's last member", { cart: { old: true }, b: 1 }, 'cart.old', { flags: { b: 1 } }],
  [
    'maps and lists per environment',
    { environments: { test: { old: true, g: { a: 1 } }, production: ['old', 'b', 'old'], qa: {} } },
    'old',
    { environments: { test: { g: { a: 1 } }, production: ['b'], qa: {} } },
  ],
  [
    'lists alone',
    { environments: { production: ['old'] } },
    'old',
    { environments: { production: [] } },
  ],
])('archives in %s', (_, contents, key, rest) => {
  const { status, stderr, text } = archived(contents, key);
  expect({ status, stderr }).toEqual({ status: 0, stderr: '' });
  expect(JSON.parse(text)).toEqual({ version: 1, ...rest, archived: [key] });
});

it.each([
  [
    { flags: { old: true, b: { environments: { qa: { requires: ['!old'] } } } } },
    'is required by "b"',
  ],
  [{ old: true, cart: { express: true } }, 'such as "cart.express"'],
  [{ version: 1, flags: { old: true }, archived: 'a' }, '"archived" is not a list'],
  [{ olds: true }, 'Did you mean "olds"?'],
  [{ old: { a: true } }, 'only as a group. Did you mean "old.a"?'],
  [['old'], 'no map of flags'],
  [{ FeatureManagement: { old: true } }, 'the format microsoft'],
  ['{ "old": true', 'flags.json:1:'],
])('leaves %j as it was, and says why', (contents, why) => {
  const { status, stderr, before, text } = archived(contents);
  expect(stderr).toContain(why);
  expect({ status, text }).toEqual({ status: 2, text: before });
});

describe('an archived key', () => {
  const file = { version: 1, flags: { back: true }, archived: ['back', 'old'] };
  const message = expect.stringContaining('this key is archived');

  it('is an error in check once it is defined again, and cannot be added', () => {
    const { flagline } = project({
      'flags.json': file,
      'simple.json': { archived: ['a'], a: true },
    });
    const checked = flagline('check', 'flags.json', 'simple.json', '--json');
    expect(checked.status).toBe(1);
    expect(checked.json().problems).toMatchObject([
      { file: 'flags.json', key: 'back', line: 4, severity: 'error', message },
    ]);
    expect(flagline('add', 'old', '--flags', 'flags.json')).toMatchObject({
      status: 2,
      stderr: message,
    });
  });

  it('is refused and listed by a server, which can still switch it off', async () => {
    const { api, values } = await serve(project({ 'flags.json': file }).folder);
    expect(await api('PUT', 'flags/old', true)).toMatchObject({
      status: 422,
      body: { problems: [{ message }] },
    });
    const { body } = await api('GET', 'flags');
    expect(body.flags).toMatchObject([{ key: 'back', warnings: [{ severity: 'error', message }] }]);
    expect((await api('PATCH', 'flags/back', { enabled: false })).status).toBe(200);
    expect(await values()).toEqual({ back: false });
  });
});
