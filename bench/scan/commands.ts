import { join } from 'node:path';
import { ROOT } from '../../scripts/package/manifest';
import { run } from '../../scripts/process/run';

export const FLAGLINE: string = join(ROOT, 'dist/cli/flagline.js');
export const SCAN: string[] = [FLAGLINE, 'scan', 'src', '--flags', 'flags.json', '--json'];
export const TSC: string[] = [join(ROOT, 'node_modules/typescript/bin/tsc'), '--noEmit'];

export async function timed(
  cwd: string,
  args: string[],
): Promise<[seconds: number, output: string]> {
  const start = performance.now();
  const output = await run({ cwd }, process.execPath, ...args);
  return [(performance.now() - start) / 1000, output];
}
