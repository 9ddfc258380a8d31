import { mkdir, writeFile } from 'node:fs/promises';
import { delimiter, join } from 'node:path';
import { run, type Shell } from '../process/run';
import type { AppKind } from './app-kinds';

/** An app on disk. Commands run in its workspace, and find its own tools, on the Node that it needs. */
export interface App extends Shell {
  readonly kind: AppKind;
  /** Its folder, from the workspace's. */
  readonly root: string;
  /** Where its build goes, from the workspace's folder. */
  readonly output: string;
}

/** Makes an app under `parent` with that version's real `ng new`. Nothing is installed in it yet. */
export async function newApp(kind: AppKind, parent: string): Promise<App> {
  const cli = join(parent, `cli-${kind.angular}`);
  const name = `app-${kind.angular}`;
  const cwd = join(parent, name);
  const env = { PATH: pathWithToolsOf(cwd, cli), NG_CLI_ANALYTICS: 'false' };

  await mkdir(cli);
  await writeFile(join(cli, 'package.json'), '{}');
  const node = kind.node ? [`node@${kind.node}`] : [];
  const tooling = [
    '@angular/cli',
    kind.angular === 19 ? '@angular-devkit/build-angular' : '@angular/build',
    ...(kind.rendersOnServer ? ['@angular/ssr'] : []),
  ];
  const version = await newestOfAll({ cwd: cli }, tooling, kind.angular);
  await install({ cwd: cli, env }, `@angular/cli@${version}`, ...node);

  const options = [
    ...['--defaults', '--skip-install', '--skip-git'],
    `--standalone=${kind.style === 'standalone'}`,
    `--ssr=${kind.rendersOnServer}`,
    ...(kind.rendersOnServer && kind.angular === 19 ? ['--server-routing'] : []),
  ];
  await run({ cwd: parent, env }, 'ng', 'new', name, ...options);
  const pins = tooling.map((name) => {
    const list = name === '@angular/ssr' ? 'dependencies' : 'devDependencies';
    return `${list}.${name}=${version}`;
  });
  await run({ cwd, env }, 'npm', 'pkg', 'set', ...pins);
  return { kind, cwd, env, root: '.', output: join('dist', name) };
}

/** These packages need each other's exact release, and a registry may have one before the rest. */
async function newestOfAll(shell: Shell, packages: string[], major: number): Promise<string> {
  const lists: string[][] = [];
  for (const name of packages)
    lists.push(JSON.parse(await run(shell, 'npm', 'view', name, 'versions', '--json', '--silent')));
  const release = new RegExp(`^${major}\\.\\d+\\.\\d+$`);
  const [newest] = lists[0]
    .filter((version) => release.test(version) && lists.every((list) => list.includes(version)))
    .sort((a, b) => b.localeCompare(a, 'en', { numeric: true }));
  if (!newest) throw new Error(`No release ${major} has all of ${packages.join(', ')}.`);
  return newest;
}

export function pathWithToolsOf(...folders: string[]): string {
  const bins = folders.map((folder) => join(folder, 'node_modules', '.bin'));
  return [...bins, process.env['PATH']].join(delimiter);
}

/** Installs what the folder's package.json lists, and `packages` too. */
export async function install(shell: Shell, ...packages: string[]): Promise<void> {
  // Under `npm run --silent`, a failure would otherwise say nothing.
  const options = ['--prefer-offline', '--no-audit', '--no-fund', '--loglevel=error'];
  await run(shell, 'npm', 'install', ...options, ...packages);
}
