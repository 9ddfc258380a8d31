import assert from 'node:assert/strict';
import { join } from 'node:path';
import { run } from '../process/run';
import type { App } from './new-app';

/** Sets the app up with its own `ng add` or `nx add`, and expects a second run to change nothing. */
export async function setUpFlags(app: App, library: string): Promise<void> {
  const add = (): Promise<string> =>
    app.kind.nx
      ? run(app, 'nx', 'add', `ngx-flagline@${library}`)
      : run(app, 'ng', 'add', 'ngx-flagline', '--skip-confirmation');
  const flagFile = join(app.root, 'public/flags.json');
  await run(app, 'git', 'init');
  const output = await add();
  assert.equal(/prerender/i.test(output), app.kind.rendersOnServer, `Wrong advice in:\n${output}`);
  await run(app, 'flagline', 'check', flagFile, '--strict');
  await run(app, 'flagline', 'types', flagFile, '--check');

  const afterFirst = await fingerprint(app);
  await add();
  assert.equal(await fingerprint(app), afterFirst, 'Adding the package again changed the app.');
}

async function fingerprint(app: App): Promise<string> {
  await run(app, 'git', 'add', '--all');
  return run(app, 'git', 'ls-files', '--stage');
}
