import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { COMMAND, project } from '../../spec-support/project';

it('warns of a layer that misspells a key or changes its type, only with --layers', () => {
  const { flagline } = project({
    'base.json': { newCart: true, size: 20, title: 'Shop', dark: true },
    'shop.json': { 'new-cart': false, size: '30', title: false, dark: 'off', own: 1 },
  });
  const check = (...args: string[]) =>
    flagline('check', 'base.json', 'shop.json', '--json', ...args).json().problems;
  expect(check()).toEqual([]);
  expect(check('--layers')).toMatchObject([
    { file: 'shop.json', line: 2, message: expect.stringContaining('does not replace "newCart"') },
    { file: 'shop.json', line: 3, message: expect.stringContaining('text here, but a number') },
  ]);
});

it.each([
  ['a checkout', { '.git/HEAD': '' }, 'repo/web/flags.json'],
  ['a checkout into a path', { 'repo/.git/HEAD': '' }, 'web/flags.json'],
  ['a submodule', { '.git/HEAD': '', 'repo/.git': 'gitdir: ..' }, 'repo/web/flags.json'],
  ['a download with no .git', {}, 'repo/web/flags.json'],
])("annotates from the repository's root in a subfolder of %s (K11)", (_, files, path) => {
  const { folder } = project({ ...files, 'repo/web/flags.json': '{ "a": ' });
  const { stdout } = spawnSync(process.execPath, [COMMAND, 'check', './flags.json'], {
    cwd: join(folder, 'repo/web'),
    env: { ...process.env, GITHUB_ACTIONS: 'true', GITHUB_WORKSPACE: folder },
    encoding: 'utf8',
  });
  expect(stdout).toContain(`::error file=${path},line=1`);
});
