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
  await install({ cwd: cli, env }, `@angular/cli@${kind.angular}`, ...node);

  const options = [
    ...['--defaults', '--skip-install', '--skip-git'],
    `--standalone=${kind.style === 'standalone'}`,
    `--ssr=${kind.rendersOnServer}`,
    ...(kind.rendersOnServer && kind.angular === 19 ? ['--server-routing'] : []),
  ];
  await run({ cwd: parent, env }, 'ng', 'new', name, ...options);
  // `ng new` asks for packages as new as itself, which a registry may not have yet.
  const builder = kind.angular === 19 ? '@angular-devkit/build-angular' : '@angular/build';
  const fields = [
    `devDependencies.${builder}`,
    ...(kind.rendersOnServer ? ['dependencies.@angular/ssr'] : []),
  ];
  await run(
    { cwd, env },
    'npm',
    'pkg',
    'set',
    ...fields.map((field) => `${field}=^${kind.angular}`),
  );
  return { kind, cwd, env, root: '.', output: join('dist', name) };
}

export function pathWithToolsOf(...folders: string[]): string {
  const bins = folders.map((folder) => join(folder, 'node_modules', '.bin'));
  return [...bins, process.env['PATH']].join(delimiter);
}

/** Installs what the folder's package.json lists, and `packages` too. */
export async function install(shell: Shell, ...packages: string[]): Promise<void> {
  await run(shell, 'npm', 'install', '--prefer-offline', '--no-audit', '--no-fund', ...packages);
}
