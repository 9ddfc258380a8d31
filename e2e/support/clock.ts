import { expect, type Page } from '@playwright/test';

/** Stops the page's clock. Call it before the page loads. */
export async function pauseClock(page: Page): Promise<void> {
  await page.clock.install({ time: 0 });
  await page.clock.pauseAt(60_000);
}

/** Moves a paused clock a frame at a time, until `check` passes. */
export function drawUntil(page: Page, check: () => Promise<void>): Promise<void> {
  return expect(async () => {
    await page.clock.runFor(20);
    await check();
  }).toPass();
}
