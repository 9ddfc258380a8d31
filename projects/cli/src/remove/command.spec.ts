import { execFileSync } from 'node:child_process';
import { chmodSync, existsSync, mkdirSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { app } from '../scan/spec-support/scan';

const BEFORE = `import { FeatureFlagService } from 'ngx-flagline';

// Crème brûlée, 5 €
export function price(flags: FeatureFlagService): number {
  if (flags.isFeatureEnabled('beta') && flags.isFeatureEnabled('other')) {
    return 1;
  }
  return   2;
}
`;
const AFTER = BEFORE.replace("flags.isFeatureEnabled('beta') && ", '');

function shop(flags: unknown, files: object = { 'src/a.ts': BEFORE }, packages?: string[]) {
  const project = app({ 'flags.json': flags, ...files }, packages);
  const remove = (...args: string[]) =>
    project.flagline('remove', '--flags', 'flags.json', ...args);
  return { ...project, remove };
}

it('rewrites the code, marks the flag deprecated, and has nothing to do the second time', () => {
  const { remove, read } = shop(
    '{\n  // Since May\n  "flags": { "beta": { "owner": "shop" } }\n}\n',
  );
  const first = remove('beta', '--as', 'on', '--json');
  expect([first.status, first.json()]).toEqual([
    0,
    { changed: ['flags.json', 'src/a.ts'], deleted: [], left: [] },
  ]);
  expect(read('src/a.ts')).toBe(AFTER);
  expect(read('flags.json')).toMatch(/\/\/ Since May[^]*"owner": "shop", "deprecated": true/);
  expect(remove('beta', '--as', 'on', '--json').json().changed).toEqual([]);
});

it('updates the generated types, so that they pass their check and archive can follow', () => {
  const { remove, read, flagline } = shop({ beta: true, other: true });
  flagline('types', 'flags.json');
  expect(remove('beta', '--as', 'on', '--json').json().changed).toContain('src/flags.d.ts');
  expect(flagline('types', 'flags.json', '--check').status).toBe(0);
  flagline('archive', 'beta', '--flags', 'flags.json');
  expect(read('src/flags.d.ts')).not.toContain('beta');
});

it("deletes a key's constant in a second run, when only a spec had kept it", () => {
  const { remove, read } = shop(
    { beta: true },
    {
      'src/keys.ts': `export const Keys = { Beta: 'beta', Other: 'other' };\n`,
      'src/a.spec.ts': `import { provideFeatureFlagsTesting } from 'ngx-flagline/testing';
import { Keys } from './keys';
export const providers = [provideFeatureFlagsTesting({ beta: true, [Keys.Other]: true })];
`,
    },
  );
  remove('beta', '--as', 'on');
  expect(read('src/keys.ts')).toBe(`export const Keys = { Other: 'other' };\n`);
});

it('prints a diff that git applies, and changes nothing', () => {
  const { remove, read, folder } = shop({ beta: true });
  const { stdout, status } = remove('beta', 'src', '--as', 'on', '--dry-run');
  expect([status, read('src/a.ts')]).toEqual([0, BEFORE]);
  execFileSync('git', ['apply'], { cwd: folder, input: stdout });
  expect(read('src/a.ts')).toBe(AFTER);
});

it.each<[string, unknown, string, RegExp]>([
  ['a flag that is on', { beta: true }, 'off', /in production.*On for everyone.*--force/],
  ['a rollout under way', { beta: { rules: [{ rollout: 50 }] } }, 'on', /50%/],
  ['a launch to come', { beta: { rules: [{ from: '2999-01-01' }] } }, 'off', /in production/],
  [
    "production's own switch",
    { flags: { beta: { environments: { production: { enabled: false } } } } },
    'on',
    /in production/,
  ],
  [
    'a flag that requires it in staging',
    { flags: { beta: true, b: { environments: { staging: { requires: ['beta'] } } } } },
    'on',
    /"b" requires it/,
  ],
])('refuses %s, unless it is forced', (_, flags, as, message) => {
  const { remove, read } = shop(flags);
  const { status, stderr } = remove('beta', '--as', as);
  expect([status, stderr, read('src/a.ts')]).toEqual([2, expect.stringMatching(message), BEFORE]);
  expect(remove('beta', '--as', as, '--force').status).toBe(0);
});

it.each<[unknown, string]>([
  [{ rules: [{ users: ['u'] }, { rollout: 100 }] }, 'on'],
  [{ rules: [{ rollout: [{ at: '2001-01-01', percent: 100 }] }] }, 'on'],
  [{ enabled: true, environments: { staging: { enabled: false } } }, 'on'],
  [{ enabled: false, rules: [{ rollout: 5 }] }, 'off'],
])('takes %j as %s', (beta, as) => {
  expect(shop({ flags: { beta } }).remove('beta', '--as', as).status).toBe(0);
});

it.each([
  ['beat', 'on', /no flag "beat". Did you mean "beta"/],
  ['beta', 'true', /Write one of "on", "off"/],
  ['banner', 'blod', /"plain", "bold"/],
  ['broken', 'on', /unknown field/],
])('says what is wrong with removing %s as %s', (key, as, message) => {
  const banner = { variants: { plain: 'Order', bold: 'Now!' }, default: 'plain' };
  const { remove } = shop({ flags: { beta: true, banner, broken: { rolout: 1 } } });
  expect(remove(key, '--as', as, '--force')).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(message),
  });
});

it.each<[string, (text: string) => Buffer]>([
  ['CRLF and a byte-order mark', (text) => Buffer.from(`\ufeff${text.replaceAll('\n', '\r\n')}`)],
  ['UTF-16', (text) => Buffer.from(`\ufeff${text}`, 'utf16le')],
  ['Windows-1252', (text) => Buffer.from(text.replace('€', '\x80'), 'latin1')],
])('keeps %s, and the mode', (_, encode) => {
  const { remove, folder } = shop({ beta: true }, { 'a.ts': encode(BEFORE) });
  const path = join(folder, 'a.ts');
  chmodSync(path, 0o750);
  remove('beta', '--as', 'on');
  expect([readFileSync(path), statSync(path).mode & 0o777]).toEqual([encode(AFTER), 0o750]);
});

it('puts back the files that it has written when a later one fails', () => {
  // There is no room in this name for that of the file that is written beside it.
  const long = `src/${'z'.repeat(250)}.ts`;
  const { remove, read } = shop({ beta: true }, { 'src/a.ts': BEFORE, [long]: BEFORE });
  expect(remove('beta', '--as', 'on')).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/zzz\.ts: nothing was changed.*cannot be written/),
  });
  expect([read('src/a.ts'), JSON.parse(read('flags.json'))]).toEqual([BEFORE, { beta: true }]);
});

it("takes the flag file's lock, even from a server that died holding it", () => {
  const { remove, read, folder } = shop({ beta: true });
  const lock = join(folder, '.flags.json.lock');
  mkdirSync(join(lock, 'claim'), { recursive: true });
  expect(remove('beta', '--as', 'on').status).toBe(0);
  expect([read('flags.json'), existsSync(lock)]).toEqual([
    expect.stringContaining('deprecated'),
    false,
  ]);
});

it("uses the project's Prettier, on the files that followed it", () => {
  const source = (condition: string) => `import { FeatureFlagService } from 'ngx-flagline';

export const shown = (flags: FeatureFlagService) =>${condition};
`;
  const tidy = source("\n  flags.isFeatureEnabled('beta') && flags.isFeatureEnabled('other')");
  const { remove, read } = shop(
    { beta: true },
    { '.prettierrc': { singleQuote: true, printWidth: 100 }, 'tidy.ts': tidy, 'a.ts': BEFORE },
    ['typescript', 'prettier'],
  );
  remove('beta', '--as', 'on');
  expect([read('tidy.ts'), read('a.ts')]).toEqual([
    source(" flags.isFeatureEnabled('other')"),
    AFTER,
  ]);
});

it("lists a wrapper's read and its caller, a file that it cannot parse, and a foreign flag file", () => {
  const broken = `${BEFORE}}`;
  const { remove, read } = shop('[{ "name": "beta", "enabled": true }]', {
    'broken.ts': broken,
    'wrapper.ts': `import { FeatureFlagService } from 'ngx-flagline';
      export const isOn = (flags: FeatureFlagService, key: string) => flags.isFeatureEnabled(key);
      export const shown = (flags: FeatureFlagService) => isOn(flags, 'beta');`,
  });
  const { status, json } = remove('beta', '--as', 'on', '--json');
  expect([status, read('broken.ts')]).toEqual([1, broken]);
  expect(json().left.map(({ file, line, reason }: any) => `${file}:${line} ${reason}`)).toEqual(
    [
      /^broken.ts:5 this use/,
      /^broken.ts:10 syntax error/,
      /^wrapper.ts:2 this key cannot be resolved/,
      /^wrapper.ts:3 this text is the flag's key/,
      /^flags.json:1 the flag cannot be marked deprecated/,
    ].map((pattern) => expect.stringMatching(pattern)),
  );
});

it('gives every user what they had once a plain flag is marked', () => {
  const { remove, flagline } = shop({ beta: false, other: 'x' });
  const results = () =>
    Object.entries(flagline('eval', 'flags.json', '--json').json()).map(
      ([key, { value, reason }]: any) => [key, value, reason],
    );
  const before = results();
  remove('beta', '--as', 'off');
  expect(results()).toEqual(before);
});
