import assert from 'node:assert/strict';
import { run } from '../process/run';
import type { App } from './new-app';

/** Sets the app up with its own CLI's `ng add`, and expects a second run to change nothing. */
export async function setUpFlags(app: App): Promise<void> {
  const ngAdd = (): Promise<string> => run(app, 'ng', 'add', 'ngx-flagline', '--skip-confirmation');
  await run(app, 'git', 'init');
  await ngAdd();
  await run(app, 'flagline', 'check', 'public/flags.json', '--strict');
  await run(app, 'flagline', 'types', 'public/flags.json', '--check');

  const afterFirst = await fingerprint(app);
  await ngAdd();
  assert.equal(await fingerprint(app), afterFirst, 'A second "ng add" changed the app.');
}

async function fingerprint(app: App): Promise<string> {
  await run(app, 'git', 'add', '--all');
  return run(app, 'git', 'ls-files', '--stage');
}
