import { chromium, expect, type Page } from '@playwright/test';
import { writeFile } from 'node:fs/promises';
import { basename, join } from 'node:path';
import sirv from 'sirv';
import { serveOnLoopback } from '../process/loopback-server';
import type { App } from './new-app';

const check = expect.configure({ timeout: 30_000 });

/** Opens the app's production build in Chromium, with its flags on and then off. */
export async function checkInBrowser(app: App, executablePath: string): Promise<void> {
  const site = join(app.cwd, 'dist', basename(app.cwd), 'browser');
  const browser = await chromium.launch({ executablePath });
  // `dev` reads each file afresh, so an edit to flags.json is served.
  const server = await serveOnLoopback(sirv(site, { single: true, dev: true }));
  try {
    const page = await browser.newPage({ baseURL: server.url });
    const errors: string[] = [];
    page.on('pageerror', (error) => errors.push(error.message));
    page.on('console', (message) => message.type() === 'error' && errors.push(message.text()));

    await expectFlagsOn(page);
    await expectAngularOf(app, page);
    await writeFile(
      join(site, 'flags.json'),
      '{ "newCheckout": false, "darkMode": false, "beta": false }',
    );
    await expectFlagsOff(page);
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

async function expectAngularOf({ kind }: App, page: Page): Promise<void> {
  const version = new RegExp(`^${kind.angular}\\.`);
  await check(page.locator('app-root')).toHaveAttribute('ng-version', version);
  const hasZone = await page.evaluate(() => 'Zone' in globalThis);
  expect(hasZone, 'only the NgModule app has zone.js').toBe(kind.style === 'ng-module');
}
