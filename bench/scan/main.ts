import assert from 'node:assert/strict';
import { mkdirSync, mkdtempSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT } from '../../scripts/package/manifest';
import { atMost, inTurns, report } from '../measure';
import { SCAN, timed, TSC } from './commands';
import { generateApp } from './generate-app';
import { compareRemoval } from './remove';

const SMALL = 200;
const LARGE = 2000;

/** Each command's time as a whole process. */
async function measure(components: number): Promise<{ scan: number; tsc: number }> {
  // Inside the checkout, where the app finds Angular and TypeScript.
  mkdirSync(join(ROOT, 'tmp'), { recursive: true });
  const folder = mkdtempSync(join(ROOT, 'tmp/scan-'));
  try {
    const expected = generateApp(folder, components);
    const scan = async (): Promise<number> => {
      const [seconds, output] = await timed(folder, SCAN);
      const { used, ...rest } = JSON.parse(output);
      assert.deepEqual(
        { used: Object.keys(used), ...rest },
        { ...expected, unknown: [], dynamic: [] },
      );
      assert.equal(Object.values(used).flat().length, expected.used.length);
      return seconds;
    };
    const times = await inTurns({ scan, tsc: async () => (await timed(folder, TSC))[0] }, 3);
    if (components === LARGE) await compareRemoval(folder, components);
    return times;
  } finally {
    rmSync(folder, { recursive: true });
  }
}

const small = await measure(SMALL);
const large = await measure(LARGE);
report(
  'Scanning an app of 2,000 components',
  's',
  {
    'flagline scan': large.scan,
    'tsc --noEmit': large.tsc,
    'flagline scan, 200 components': small.scan,
  },
  `${atMost('Against tsc', large.scan / large.tsc, 1)}. 2,000 against 200: ${(large.scan / small.scan).toFixed(1)}×`,
);
