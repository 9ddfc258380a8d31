import { mkdir, writeFile } from 'node:fs/promises';
import { delimiter, join } from 'node:path';
import { run, type Shell } from '../process/run';
import type { AppKind } from './app-kinds';

/** An app on disk. Commands run in it find its own `ng`, on the Node that it needs. */
export interface App extends Shell {
  readonly kind: AppKind;
}

/** Makes an app under `parent` with that version's real `ng new`. Nothing is installed in it yet. */
export async function newApp(kind: AppKind, parent: string): Promise<App> {
  const cli = join(parent, `cli-${kind.angular}`);
  const name = `app-${kind.angular}`;
  const cwd = join(parent, name);
  const bins = [cwd, cli].map((folder) => join(folder, 'node_modules', '.bin'));
  const env = { PATH: [...bins, process.env['PATH']].join(delimiter), NG_CLI_ANALYTICS: 'false' };

  await mkdir(cli);
  await writeFile(join(cli, 'package.json'), '{}');
  const node = kind.node ? [`node@${kind.node}`] : [];
  await install({ cwd: cli, env }, `@angular/cli@${kind.angular}`, ...node);

  const options = ['--defaults', '--skip-install', '--skip-git'];
  const standalone = `--standalone=${kind.style === 'standalone'}`;
  await run({ cwd: parent, env }, 'ng', 'new', name, ...options, standalone);
  // `ng new` asks for a builder as new as itself, which a registry may not have yet.
  const builder = `devDependencies.@angular/build=^${kind.angular}`;
  await run({ cwd, env }, 'npm', 'pkg', 'set', builder);
  return { kind, cwd, env };
}

/** Installs what the folder's package.json lists, and `packages` too. */
export async function install(shell: Shell, ...packages: string[]): Promise<void> {
  await run(shell, 'npm', 'install', '--prefer-offline', '--no-audit', '--no-fund', ...packages);
}
