import { chromium, expect, type Page } from '@playwright/test';
import { writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { expectFlagsOffFromServer, expectFlagsOnFromServer } from './check-server-rendering';
import type { App } from './new-app';
import { serveApp } from './serve-app';

const check = expect.configure({ timeout: 30_000 });

/** Opens the app's production build in Chromium, with its flags on and then off. */
export async function checkInBrowser(app: App, executablePath: string): Promise<void> {
  const server = await serveApp(app);
  const browser = await chromium.launch({ executablePath });
  try {
    const page = await browser.newPage({ baseURL: server.url });
    const errors: string[] = [];
    page.on('pageerror', (error) => errors.push(error.message));
    page.on('console', (message) => message.type() === 'error' && errors.push(message.text()));

    await expectFlagsOn(page);
    await expectAngularOf(app, page);
    if (app.kind.rendersOnServer) await expectFlagsOnFromServer(page);
    if (app.kind.nx) await expectFromLibrary(page, 'One page');
    await writeFile(
      join(app.cwd, app.output, 'browser/flags.json'),
      '{ "newCheckout": false, "darkMode": false, "beta": false }',
    );
    await expectFlagsOff(page);
    if (app.kind.rendersOnServer) await expectFlagsOffFromServer(page, app.kind.angular);
    if (app.kind.nx) await expectFromLibrary(page, 'Three steps');
    expect(errors).toEqual([]);
  } finally {
    await browser.close();
    await server.close();
  }
}

async function expectFlagsOn(page: Page): Promise<void> {
  for (const path of ['/beta', '/lab']) {
    await page.goto(path);
    await check(page.locator('p')).toHaveText(['New checkout', 'Dark', 'Beta page']);
    await check(page).toHaveURL(path);
  }
}

async function expectFlagsOff(page: Page): Promise<void> {
  for (const path of ['/beta', '/lab']) {
    await page.goto(path);
    await check(page.locator('p')).toHaveText(['Classic checkout', 'Light', 'Pricing page']);
    await check(page).toHaveURL('/pricing');
  }
}

async function expectFromLibrary(page: Page, heading: string): Promise<void> {
  await page.goto('/checkout');
  await check(page.locator('h2')).toHaveText([heading]);
}

async function expectAngularOf({ kind }: App, page: Page): Promise<void> {
  const version = new RegExp(`^${kind.angular}\\.`);
  await check(page.locator('app-root')).toHaveAttribute('ng-version', version);
  const hasZone = await page.evaluate(() => 'Zone' in globalThis);
  expect(hasZone, 'whether the app has zone.js').toBe(kind.hasZone);
}
