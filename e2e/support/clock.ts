import { expect, type Locator, type Page } from '@playwright/test';

/** An installed clock runs, and cannot be paused in its past, so it starts this much earlier. */
const LEAD: number = 600_000;

/** Ends the waits of at most `longest` ms that `holdLongWaits` holds, and says how many there were. */
export function endWaits(page: Page, longest: number): Promise<number> {
  return page.evaluate((longest) => globalThis.endWaits(longest), longest);
}

/** The same, once the page has begun such a wait. */
export function endNextWait(page: Page, longest: number): Promise<void> {
  const message = `a wait of at most ${longest} ms`;
  return expect.poll(() => endWaits(page, longest), { message, intervals: [20] }).not.toBe(0);
}

/** Stops the page's date, frames and every timer at `time`. Call it before the page loads. */
export async function pauseClock(page: Page, time: number = LEAD): Promise<void> {
  await page.clock.install({ time: time - LEAD });
  await page.clock.pauseAt(time);
}

/** Moves a paused clock a frame at a time, until `element` has `text`. */
export function drawUntil(element: Locator, text: string): Promise<void> {
  const draw = async (): Promise<string[]> => {
    await element.page().clock.runFor(20);
    return element.allInnerTexts();
  };
  // At these intervals the clock has moved less than half a second by the time this gives up.
  return expect.poll(draw, { intervals: [100, 250, 500, 1000] }).toEqual([text]);
}
