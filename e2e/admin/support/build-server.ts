import { execSync } from 'node:child_process';
import { ROOT } from '../../../scripts/package/manifest';

export const COMMAND: string = `${ROOT}/dist/cli/flagline.js`;

/** Builds the package, which has all that `flagline serve` runs. */
export default function buildServer(): void {
  if (process.env['E2E_SKIP_BUILD']) return;
  execSync('npm run build:unless-skipped', { cwd: ROOT, stdio: 'inherit' });
}
