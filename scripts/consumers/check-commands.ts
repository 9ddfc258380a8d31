import assert from 'node:assert/strict';
import { attempt, run } from '../process/run';
import type { App } from './new-app';

const FLAG_FILE = 'public/flags.json';

/** Brings the types up to date with the app's new flags, and finds each flag's uses. */
export async function checkCommands(app: App): Promise<void> {
  const stale = await attempt(app, 'flagline', 'types', FLAG_FILE, '--check');
  assert.ok(!stale.succeeded, "The starter's types passed for other flags.");
  await run(app, 'flagline', 'types', FLAG_FILE);
  await run(app, 'flagline', 'types', FLAG_FILE, '--check');

  const { used, ...rest } = JSON.parse(
    await run(app, 'flagline', 'scan', '--flags', FLAG_FILE, '--json'),
  );
  assert.deepEqual(Object.keys(used).sort(), ['beta', 'darkMode', 'newCheckout']);
  assert.deepEqual([rest.unused, rest.unknown, rest.dynamic], [[], [], []]);
}
