import { setTimeout as sleep } from 'node:timers/promises';

/** Waits, in real time, until `check` stops throwing. */
export async function eventually(check: () => unknown) {
  for (let tries = 1000; ; await sleep(20)) {
    try {
      return await check();
    } catch (error) {
      if (!tries--) throw error;
    }
  }
}
