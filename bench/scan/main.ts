import assert from 'node:assert/strict';
import { mkdirSync, mkdtempSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT } from '../../scripts/package/manifest';
import { run } from '../../scripts/process/run';
import { generateApp } from './generate-app';

const SMALL = 200;
const LARGE = 2000;
const MAX_GROWTH = 12;
const ROUNDS = Number(process.argv[2] ?? 3);
assert(Number.isInteger(ROUNDS) && ROUNDS > 0, 'The number of rounds must be 1 or more.');

const SCAN = [join(ROOT, 'dist/cli/flagline.js'), 'scan', 'src', '--flags', 'flags.json', '--json'];
const TSC = [join(ROOT, 'node_modules/typescript/bin/tsc'), '--noEmit'];

async function timed(cwd: string, args: string[]): Promise<[seconds: number, output: string]> {
  const start = performance.now();
  const output = await run({ cwd }, process.execPath, ...args);
  return [(performance.now() - start) / 1000, output];
}

/** Each command's best time, as a whole process. They take turns, so that noise meets both. */
async function measure(components: number): Promise<{ scan: number; tsc: number }> {
  // Inside the checkout, where the app finds Angular and TypeScript.
  mkdirSync(join(ROOT, 'tmp'), { recursive: true });
  const folder = mkdtempSync(join(ROOT, 'tmp/scan-'));
  try {
    const expected = generateApp(folder, components);
    const best = { scan: Infinity, tsc: Infinity };
    for (let round = 0; round < ROUNDS; round++) {
      const [seconds, output] = await timed(folder, SCAN);
      const { used, ...rest } = JSON.parse(output);
      assert.deepEqual(
        { used: Object.keys(used), ...rest },
        { ...expected, unknown: [], dynamic: [] },
      );
      assert.equal(Object.values(used).flat().length, expected.used.length);
      best.scan = Math.min(best.scan, seconds);
      best.tsc = Math.min(best.tsc, (await timed(folder, TSC))[0]);
    }
    console.log(
      `${components} components: scan ${best.scan.toFixed(2)} s, tsc ${best.tsc.toFixed(2)} s`,
    );
    return best;
  } finally {
    rmSync(folder, { recursive: true });
  }
}

const small = await measure(SMALL);
const large = await measure(LARGE);
const [ratio, growth] = [large.scan / large.tsc, large.scan / small.scan];
console.log(`scan / tsc at ${LARGE}: ${ratio.toFixed(2)} (at most 1)`);
console.log(`scan at ${LARGE} / at ${SMALL}: ${growth.toFixed(1)} (at most ${MAX_GROWTH})`);
if (ratio > 1 || growth > MAX_GROWTH) process.exitCode = 1;
