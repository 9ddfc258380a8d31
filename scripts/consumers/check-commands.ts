import assert from 'node:assert/strict';
import { join } from 'node:path';
import { attempt, run } from '../process/run';
import type { App } from './new-app';

/** Brings the types up to date with the app's new flags, and finds each flag's uses. */
export async function checkCommands(app: App): Promise<void> {
  const flagFile = join(app.root, 'public/flags.json');
  const stale = await attempt(app, 'flagline', 'types', flagFile, '--check');
  assert.ok(!stale.succeeded, "The starter's types passed for other flags.");
  await run(app, 'flagline', 'types', flagFile);
  await run(app, 'flagline', 'types', flagFile, '--check');

  const { used, ...rest } = JSON.parse(
    await run(app, 'flagline', 'scan', app.root, '--flags', flagFile, '--json'),
  );
  assert.deepEqual(Object.keys(used).sort(), ['beta', 'darkMode', 'newCheckout']);
  assert.deepEqual([rest.unused, rest.unknown, rest.dynamic], [[], [], []]);
}
