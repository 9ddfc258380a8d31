import type { Locator, Page } from '@playwright/test';
import { endNextWait } from './clock';

export const HEADLINES = {
  sale: 'A fifth off everything green',
  everyday: 'Good plants for every windowsill',
  workshops: 'Workshops',
  checkout: 'Your basket',
  unavailable: 'Not open right now',
} as const;

/** Forbids `eval`, `Function` and inline scripts. */
export const STRICT_POLICY: string = "default-src 'self'; style-src 'self' 'unsafe-inline'";

/** The demo's `timeout`. */
export const DEADLINE: number = 2000;

/** Has the shop poll. That wait is shorter than the deadline, even after one failure. */
export function nextPoll(page: Page): Promise<void> {
  return endNextWait(page, DEADLINE - 1);
}

export function shopAs(page: Page, user: string): Promise<void> {
  return page.getByRole('radio', { name: user }).check();
}

export function flagReason(page: Page, key: string): Locator {
  return page.locator(`dt:text-is("${key}") ~ .reason`);
}

export function headline(page: Page): Locator {
  return page.getByRole('heading', { level: 1 });
}

export function flagStatus(page: Page): Locator {
  return page.getByRole('complementary').getByRole('status');
}

export function flagError(page: Page): Locator {
  return page.getByRole('complementary').getByRole('alert');
}
