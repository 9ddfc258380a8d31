import { expect, type Page } from '@playwright/test';

/** An installed clock runs, and cannot be paused in its past, so it starts this much earlier. */
const LEAD: number = 600_000;

/** Stops the page's clock at `time`. Call it before the page loads. */
export async function pauseClock(page: Page, time: number = LEAD): Promise<void> {
  await page.clock.install({ time: time - LEAD });
  await page.clock.pauseAt(time);
}

/** Moves a paused clock a frame at a time, until `check` passes. */
export function drawUntil(page: Page, check: () => Promise<void>): Promise<void> {
  return expect(async () => {
    await page.clock.runFor(20);
    await check();
  }).toPass();
}
