import type { Locator, Page } from '@playwright/test';

export const HEADLINES = {
  sale: 'A fifth off everything green',
  everyday: 'Good plants for every windowsill',
  workshops: 'Workshops',
  checkout: 'Your basket',
  unavailable: 'Not open right now',
} as const;

export function headline(page: Page): Locator {
  return page.getByRole('heading', { level: 1 });
}

export function flagStatus(page: Page): Locator {
  return page.getByRole('complementary').getByRole('status');
}

export function flagError(page: Page): Locator {
  return page.getByRole('complementary').getByRole('alert');
}
