import { execSync } from 'node:child_process';
import { readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT } from '../package/manifest';

/** Runs `command` unless `output` is newer than everything in the `sources` folders. */
export function buildIfStale(output: string, sources: readonly string[], command: string): void {
  const builtAt = changedAt(join(ROOT, output));
  const isStale = sources.some((folder) =>
    readdirSync(join(ROOT, folder), { recursive: true, encoding: 'utf8' }).some(
      (file) => changedAt(join(ROOT, folder, file)) > builtAt,
    ),
  );
  if (isStale) execSync(command, { cwd: ROOT, stdio: 'inherit' });
}

function changedAt(path: string): number {
  return statSync(path, { throwIfNoEntry: false })?.mtimeMs ?? 0;
}
