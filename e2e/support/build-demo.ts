import { execFileSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';

const ROOT = fileURLToPath(new URL('../..', import.meta.url));
export const DEMO_BUILD: string = `${ROOT}dist/demo/browser`;
export const HARNESS_BUILD: string = `${ROOT}dist/harness/browser`;

/** Makes the production builds. `E2E_SKIP_BUILD=1` reuses the last ones while only tests change. */
export default function buildDemo(): void {
  if (process.env['E2E_SKIP_BUILD']) return;
  for (const app of ['demo', 'harness'])
    execFileSync(process.execPath, ['node_modules/@angular/cli/bin/ng.js', 'build', app], {
      cwd: ROOT,
      stdio: 'inherit',
    });
}
