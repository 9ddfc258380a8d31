import { spawnSync } from 'node:child_process';
import { cpSync } from 'node:fs';
import { join } from 'node:path';
import { project } from '../spec-support/project';

it('has help with examples, and --json, for each command', () => {
  const { flagline } = project();
  const names = [...flagline('--help').stdout.matchAll(/^ {2}(\w+) \[options\]/gm)].map(
    ([, name]) => name,
  );
  expect(names).toEqual(expect.arrayContaining(['check', 'eval']));
  for (const name of names) {
    expect(flagline(name, '--help')).toMatchObject({
      status: 0,
      stdout: expect.stringMatching(new RegExp(`--json[^]*Examples:\\n.*flagline ${name}`)),
    });
  }
});

it.each([
  [[], 'Usage'],
  [['chek'], 'Did you mean check'],
  [['check'], 'missing required argument'],
  [['check', 'none.json'], 'none.json: there is no such file'],
  [['check', '.'], 'is a folder'],
  [['check', 'flags.json', '--at', '03/04/2027'], 'ambiguous'],
  [['check', 'flags.json', '--key-pattern', '('], '--key-pattern'],
  [['check', 'flags.json', '--format', 'xml'], 'featureMap'],
  [['eval', 'flags.json', '--context', '{user:1}'], 'column 2'],
  [['eval', 'flags.json', '--context', '[]'], 'must be an object'],
  [['eval', 'broken.json'], 'broken.json:1:2'],
  [['eval', 'huge.json'], '10 MiB'],
])('ends %j with status 2, a message and no stack trace', (args, message) => {
  const huge = args.includes('huge.json') ? Buffer.alloc(11 << 20) : '';
  const result = project({ 'flags.json': {}, 'broken.json': '{', 'huge.json': huge }).flagline(
    ...args,
  );
  expect(result).toMatchObject({ status: 2, stdout: '', stderr: expect.stringContaining(message) });
  expect(result.stderr).not.toMatch(/^\s+at /m);
});

it('loads the server only for a command that needs it', () => {
  const { folder } = project({ 'flags.json': { beta: true } });
  const copy = join(folder, 'node_modules/ngx-flagline');
  cpSync(process.env['INSTALLED_PACKAGE']!, copy, {
    recursive: true,
    filter: (path) => !path.endsWith(join('dist', 'server')),
  });
  const withoutServer = (...args: string[]) =>
    spawnSync(process.execPath, [join(copy, 'dist/cli/flagline.js'), ...args], {
      cwd: folder,
      encoding: 'utf8',
    });
  expect(withoutServer('check', 'flags.json')).toMatchObject({ status: 0, stderr: '' });
  expect(withoutServer('serve', 'none.json').stderr).toContain('Cannot find module');
});
