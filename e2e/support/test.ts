import { test as base, expect } from '@playwright/test';
import { readFileSync } from 'node:fs';
import { DEMO_BUILD } from './build-demo';
import { holdLongWaits } from './long-waits';
import { type Site, startSite } from './site';
import { slowDown } from './slow-page';

export { expect };

/**
 * Playwright's `test`, with a server of its own for each test, and pages whose long waits end only
 * when it says so. An uncaught page error fails it.
 */
export const test = base.extend<{ site: Site; siteFolder: string }>({
  siteFolder: [DEMO_BUILD, { option: true }],
  site: async ({ siteFolder }, use) => {
    const site = await startSite(siteFolder);
    await use(site);
    await site.close();
  },
  baseURL: ({ site }, use) => use(site.url),
  context: async ({ context }, use) => {
    await context.addInitScript(holdLongWaits);
    await use(context);
  },
  page: async ({ page }, use) => {
    if (process.env['E2E_SLOW']) await page.addInitScript(slowDown);
    const errors: string[] = [];
    page.on('pageerror', (error) => errors.push(error.message));
    // Angular's ErrorHandler logs what it catches under this prefix, and does not rethrow.
    page.on('console', (message) => {
      if (message.text().startsWith('ERROR')) errors.push(message.text());
    });
    await use(page);
    expect(errors).toEqual([]);
  },
});

export function builtFile(name: string): Buffer {
  return readFileSync(`${DEMO_BUILD}/${name}`);
}
