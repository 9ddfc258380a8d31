import { execFileSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { buildProject } from '../../support/build-demo';

const ROOT = fileURLToPath(new URL('../../..', import.meta.url));
export const COMMAND: string = `${ROOT}dist/cli/flagline.js`;

/** Builds all that `flagline serve` runs. */
export default function buildServer(): void {
  if (process.env['E2E_SKIP_BUILD']) return;
  ['flagline', 'admin'].forEach(buildProject);
  execFileSync(process.execPath, ['--import', 'tsx', 'scripts/build/node-parts.ts'], {
    cwd: ROOT,
    stdio: 'inherit',
  });
}
