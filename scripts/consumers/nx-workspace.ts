import { cp, mkdir, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { run } from '../process/run';
import type { AppKind } from './app-kinds';
import { editSource } from './edit-source';
import { type App, install, pathWithToolsOf } from './new-app';

const ROOT = 'apps/shop';
const OPTIONS = ['--unitTestRunner=jest', '--linter=none', '--skipFormat', '--no-interactive'];

/** Makes a workspace under `parent` with Nx's own generators: an app, and a library. */
export async function newNxWorkspace(kind: AppKind, parent: string): Promise<App> {
  const cwd = join(parent, `app-${kind.angular}`);
  const env = {
    PATH: pathWithToolsOf(cwd),
    NX_DAEMON: 'false',
    NX_NO_CLOUD: 'true',
    NX_TUI: 'false',
    // For the installs that Nx runs itself.
    npm_config_prefer_offline: 'true',
    npm_config_audit: 'false',
  };
  const app = { kind, cwd, env, root: ROOT, output: join('dist', ROOT) };
  await mkdir(cwd);
  await writeFile(join(cwd, 'package.json'), '{ "name": "acme", "private": true }');
  await writeFile(join(cwd, 'nx.json'), '{}');
  await writeFile(join(cwd, '.gitignore'), 'node_modules\ndist\n.nx\n.angular\n');
  // A generator would otherwise install Jest's plugin and Prettier twice.
  const tools = ['nx', '@nx/angular', '@nx/jest'].map((name) => `${name}@${kind.nx}`);
  await install(app, '--save-dev', ...tools, 'prettier@2');

  const generate = (...args: string[]): Promise<string> => run(app, 'nx', 'g', ...args, ...OPTIONS);
  await generate('@nx/angular:application', ROOT, '--e2eTestRunner=none', '--bundler=esbuild');
  await generate('@nx/angular:library', 'libs/checkout', '--importPath=@acme/checkout');
  return app;
}

/** Has the library use a flag, and the app load the library lazily. */
export async function useFlagsInLibrary(app: App): Promise<void> {
  await cp(join(import.meta.dirname, 'fixtures/nx'), app.cwd, { recursive: true });
  const load = `() => import('@acme/checkout').then((library) => library.Checkout)`;
  await editSource(app, 'flagged-routes.ts', {
    replace: { 'Routes = [': `$&{ path: 'checkout', loadComponent: ${load} },` },
  });
  // Nx's own setting has Jest transpile each file without checking its types.
  await editSource(app, '../../tsconfig.spec.json', {
    replace: { '"module": "commonjs",': '$& "isolatedModules": false,' },
  });
}
