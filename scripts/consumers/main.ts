import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { findChromium } from '../browser/find-chromium';
import { pack } from '../package/pack';
import { run } from '../process/run';
import { provideHttpClient, useFlags } from './add-flags';
import { type AppKind, selectKinds } from './app-kinds';
import { checkCommands } from './check-commands';
import { checkInBrowser } from './check-in-browser';
import { checkSpecs } from './check-specs';
import { checkTypedKeys } from './check-typed-keys';
import { gitUrl } from './git-url';
import { install, newApp } from './new-app';
import { setUpFlags } from './ng-add';
import { newNxWorkspace } from './nx-workspace';

async function step<T>(name: string, action: () => Promise<T>): Promise<T> {
  const start = performance.now();
  process.stdout.write(`  ${name} ... `);
  const result = await action();
  console.log(`ok (${Math.round((performance.now() - start) / 1000)} s)`);
  return result;
}

async function tryAsNewUser(kind: AppKind, library: string, folder: string): Promise<void> {
  const chromium = await findChromium();
  const app = await step('new app', () => (kind.nx ? newNxWorkspace : newApp)(kind, folder));
  // `nx add` installs it.
  if (!kind.nx) await step(`install from ${kind.installFrom}`, () => install(app, library));
  if (kind.providesHttpClient) await provideHttpClient(app);
  await step('add the package, twice', () => setUpFlags(app, library));
  await useFlags(app);
  await step('flagline commands', () => checkCommands(app));
  await step('production build', () =>
    kind.nx ? run(app, 'nx', 'build', 'shop') : run(app, 'ng', 'build'),
  );
  await step('flags on and off in Chromium', () => checkInBrowser(app, chromium));
  await step(`specs with ${kind.testRunner}`, () => checkSpecs(app, chromium));
  await step('misspelled keys are refused', () => checkTypedKeys(app));
}

const kinds = selectKinds(process.argv.slice(2));
// Outside the checkout, so that nothing resolves through its node_modules or tsconfig paths.
const folder = await mkdtemp(join(tmpdir(), 'flagline-consumers-'));
const publish = { tarball: pack, git: gitUrl };
const published: Partial<Record<AppKind['installFrom'], string>> = {};

for (const kind of kinds) {
  console.log(`Angular ${kind.angular}, ${kind.style}${kind.nx ? ', in Nx' : ''}`);
  try {
    const from = kind.installFrom;
    published[from] ??= await step(`prepare the ${from} source`, () => publish[from](folder));
    await tryAsNewUser(kind, published[from], folder);
  } catch (error) {
    console.error('FAILED\n', error);
    process.exitCode = 1;
  }
}

if (process.exitCode || process.env['KEEP_APPS']) console.error(`The apps are kept in ${folder}.`);
else await rm(folder, { recursive: true });
