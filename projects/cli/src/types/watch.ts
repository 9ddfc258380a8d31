import { unwatchFile, watchFile } from 'node:fs';
import { printable } from '../output/terminal';

const POLL_INTERVAL = 200;

/**
 * Runs `update` now and after each change, one run at a time. Only a failure of the first run ends it.
 * It polls, since change events stop when an editor replaces the file, and never come on some mounts.
 */
export async function watch(files: readonly string[], update: () => Promise<void>): Promise<void> {
  let latest: Promise<void>;
  const again = (): void => {
    latest = latest
      .then(update)
      .catch((error: Error) => console.error(`flagline: ${printable(error.message)}`));
  };
  files.forEach((file) => watchFile(file, { interval: POLL_INTERVAL }, again));
  try {
    await (latest = update());
  } catch (error) {
    files.forEach((file) => unwatchFile(file));
    throw error;
  }
  console.error('Watching for changes. Press Ctrl+C to stop.');
}
