import { execFileSync } from 'node:child_process';
import { ROOT } from '../../scripts/package/manifest';

export const DEMO_BUILD: string = `${ROOT}/dist/demo/browser`;
export const HARNESS_BUILD: string = `${ROOT}/dist/harness/browser`;

export default function buildDemo(): void {
  ['demo', 'harness'].forEach(buildProject);
}

/** Makes the production build. `E2E_SKIP_BUILD=1` reuses the last one while only tests change. */
export function buildProject(name: string): void {
  if (process.env['E2E_SKIP_BUILD']) return;
  execFileSync(process.execPath, ['node_modules/@angular/cli/bin/ng.js', 'build', name], {
    cwd: ROOT,
    stdio: 'inherit',
  });
}
