import { spawnSync } from 'node:child_process';
import { symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { COMMAND } from '../../spec-support/project';
import { app, IMPORTS } from './spec-support/scan';

const reading = (...conditions: string[]) =>
  [
    `${IMPORTS} const flags = inject(FeatureFlagService);`,
    ...conditions.map((each) => `flags.flag(${each});`),
  ].join('\n');

const page = (settings: string) => `${IMPORTS} @Component({ ${settings} }) class Page {}`;

const SHOP = {
  'flags.json': { flags: { checkout: true, idle: true, old: { deprecated: 'Use checkout.' } } },
  'src/a.ts': reading(`'checkout'`, `'chekout'`, 'name', `'old'`),
};

it('prints the used, unused, unknown and dynamic keys as JSON, and fails on an unknown one', () => {
  const { status, json, stderr } = app(SHOP).scan('src', '--json');
  const file = 'src/a.ts';
  expect(json()).toEqual({
    used: { checkout: [{ file, line: 2 }], old: [{ file, line: 5 }] },
    unused: ['idle'],
    unknown: [{ key: 'chekout', file, line: 3 }],
    dynamic: [{ file, line: 4 }],
  });
  expect(stderr).toContain('old: this flag is deprecated');
  expect(status).toBe(1);
});

it('reports each finding at its place, with a remedy', () => {
  const { stdout } = app(SHOP).scan('--github');
  expect(stdout).toContain('flags.json:4:5  warning  idle: no code uses this flag');
  expect(stdout).toContain(
    'src/a.ts:3:12  error  unknown flag "chekout". Did you mean "checkout"?',
  );
  expect(stdout).toContain('src/a.ts:4:12  warning  this key cannot be resolved');
  expect(stdout).toContain('src/a.ts:5:12  warning  old: this flag is deprecated. Use checkout.');
  expect(stdout).toContain('::error file=src/a.ts,line=3,col=12::unknown flag');
  expect(stdout).toContain('Scanned 1 file and found 2 of 3 flags in use: 1 error, 3 warnings.');
});

it('says to archive a deprecated flag that no code uses', () => {
  const flags = { idle: true, old: { deprecated: true } };
  const { stdout } = app({ 'flags.json': { flags }, 'src/a.ts': reading() }).scan();
  expect(stdout).toContain('idle: no code uses this flag. Remove it.');
  expect(stdout).toMatch(/old: no code uses this flag\. .* with "flagline archive"\.$/m);
});

it('fails on a use of an archived key, and suggests no other flag for it', () => {
  const { scan } = app({
    'flags.json': { version: 1, flags: { sales: true }, archived: ['sale'] },
    'src/a.ts': reading(`'sale'`, `'sales'`),
  });
  expect(scan()).toMatchObject({
    status: 1,
    stdout: expect.stringContaining('src/a.ts:2:12  error  sale: this flag is archived'),
  });
  expect(scan('--json').json().unknown).toEqual([
    { key: 'sale', file: 'src/a.ts', line: 2, archived: true },
  ]);
});

it('fails on warnings only with --strict', () => {
  const { scan } = app({ ...SHOP, 'src/a.ts': reading(`'checkout'`) });
  expect([scan().status, scan('--strict').status]).toEqual([0, 1]);
});

it('counts the prerequisites of used flags, through any chain and environment', () => {
  const flags = {
    a: { requires: ['!b'] },
    b: { environments: { staging: { requires: ['c'] } } },
    c: true,
    idle: { requires: ['idleToo'] },
    idleToo: true,
  };
  const { used, unused } = app({ 'flags.json': { flags }, 'a.ts': reading(`'a'`) })
    .scan('--json')
    .json();
  expect(Object.keys(used)).toEqual(['a', 'b', 'c']);
  expect(used.b).toEqual([{ file: 'flags.json', line: 3 }]);
  expect(unused).toEqual(['idle', 'idleToo']);
});

it('keeps a group for its used member, and the values of a group that is read whole', () => {
  const { unused } = app({
    'flags.json': {
      cart: { express: true, gifts: true },
      theme: { dark: { dim: true }, ruled: { enabled: true } },
      'theme.flat': true,
    },
    'a.ts': reading(`'cart.express'`, `'theme'`),
  })
    .scan('--json')
    .json();
  expect(unused).toEqual(['cart.gifts', 'theme.flat', 'theme.ruled']);
});

it('takes neither a flag with an error nor one named __proto__ for a typo', () => {
  const { status, json, stderr } = app({
    'flags.json': '{ "flags": { "broken": { "rules": 5 }, "__proto__": true } }',
    'a.ts': reading(`'broken'`, `'__proto__'`),
  }).scan('--json');
  expect(Object.keys(json().used)).toEqual(['__proto__', 'broken']);
  expect(stderr).toContain('broken: this flag is used, but has an error');
  expect(status).toBe(0);
});

it('reads any encoding, and goes on past broken files and link loops', () => {
  const { folder, scan } = app({
    'flags.json': ['wide', 'café', 'marked', 'before', 'after', 'inBroken'],
    'wide.ts': Buffer.from(`\ufeff${reading(`'wide'`)}`, 'utf16le'),
    'latin.ts': Buffer.from(reading(`'café'`), 'latin1'),
    'marked.ts': `\ufeff${reading(`'marked'`)}`,
    'broken.ts': `${reading(`'before'`)}\nconst = ;\nflags.flag('after');`,
    'deep.ts': `const deep = ${'['.repeat(50_000)}`,
    'page.ts': page(`templateUrl: 'page.html'`),
    'page.html': `<p *featureFlag="'inBroken'"></p>\n</div>`,
    'lost.ts': page(`templateUrl: 'lost.html'`),
  });
  symlinkSync(folder, join(folder, 'loop'), 'junction');
  symlinkSync('self.ts', join(folder, 'self.ts'));
  const { status, json, stderr } = scan('--json');
  expect(json()).toMatchObject({
    unused: [],
    unknown: [],
    used: { wide: [{ file: 'wide.ts', line: 2 }] },
  });
  expect(stderr).toMatch(/broken.ts:3:\d+ {2}warning {2}syntax error/);
  expect(stderr).toMatch(/deep.ts:1:1 {2}warning {2}this cannot be read/);
  expect(stderr).toMatch(/page.html:2:1 {2}warning {2}the template has a syntax error/);
  expect(stderr).toMatch(/lost.ts:1:\d+ {2}warning {2}the template cannot be read/);
  expect(status).toBe(0);
});

it.each([
  ['a missing folder', ['typescript'], ['nowhere'], 'nowhere: there is no such folder'],
  ['a folder with no code', ['typescript'], ['empty'], 'empty: it has no TypeScript'],
  ['no TypeScript', [], [], 'own "typescript", which is not installed'],
  ['no Angular compiler', ['typescript'], [], 'own "@angular/compiler", which is not installed'],
])('cannot run with %s, and says so', (_, packages, args, message) => {
  const files = { 'a.ts': page(`template: "{{ 'a' | featureFlag }}"`), 'empty/notes.txt': '' };
  expect(app(files, packages).scan(...args)).toMatchObject({
    status: 2,
    stdout: '',
    stderr: expect.stringContaining(message),
  });
});

it('shows the progress of a long scan on a terminal only', () => {
  const files = Object.fromEntries(Array.from({ length: 200 }, (_, index) => [`${index}.ts`, '']));
  const { folder, scan } = app(files);
  const onTerminal = spawnSync(
    process.execPath,
    [
      '--import',
      'data:text/javascript,process.stderr.isTTY=true',
      COMMAND,
      'scan',
      '--flags',
      'flags.json',
      '--json',
    ],
    { cwd: folder, encoding: 'utf8', env: { ...process.env, TERM: 'xterm' } },
  );
  expect(onTerminal.stderr).toContain('Scanning code 100/200');
  expect(onTerminal.stderr.endsWith('\r\x1b[K')).toBe(true);
  expect(scan('--json')).toMatchObject({ stderr: '', stdout: onTerminal.stdout });
});
