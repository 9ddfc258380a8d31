import type { Locator, Page } from '@playwright/test';
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { test as base, expect } from '../../support/test';
import { FlagServer, TOKEN } from './flag-server';

export { expect };
export const FLAGS: string = readFileSync(
  new URL('../fixtures/flags.json', import.meta.url),
  'utf8',
);

/** `admin` is the page, signed in to a server of its own. A breach of the page's policy fails it. */
export const test = base.extend<{
  flagFile: { name: string; text: string };
  /** What `--env` is given. */
  served: string;
  /** What `--events` is given, if anything. A path is relative to the flag file. */
  events: string;
  token: string;
  server: FlagServer;
  admin: Page;
}>({
  flagFile: [{ name: 'flags.json', text: FLAGS }, { option: true }],
  served: ['production,staging', { option: true }],
  events: ['', { option: true }],
  token: [TOKEN, { option: true }],
  server: async ({ flagFile, served, events, site }, use) => {
    const folder = mkdtempSync(join(tmpdir(), 'flagline-admin-'));
    const server = new FlagServer(join(folder, flagFile.name), [
      '--cors',
      site.url,
      '--env',
      served,
      ...(events ? ['--events', events.includes('://') ? events : join(folder, events)] : []),
    ]);
    server.write(flagFile.text);
    await server.start();
    await use(server);
    await server.stop();
    rmSync(folder, { recursive: true });
  },
  admin: async ({ page, server, token }, use) => {
    const breaches: string[] = [];
    page.on('console', (message) => {
      if (message.text().includes('Content Security Policy')) breaches.push(message.text());
    });
    await page.goto(`${server.url}/admin/`);
    await signIn(page, token);
    await expect(page.getByLabel('Search flags')).toBeVisible();
    await use(page);
    expect(breaches).toEqual([]);
  },
});

export async function signIn(page: Page, token = TOKEN): Promise<void> {
  await page.getByLabel('Admin token').fill(token);
  await page.keyboard.press('Enter');
}

export function button(scope: Page | Locator, name: string): Locator {
  return scope.getByRole('button', { name, exact: true });
}

export function field(scope: Page | Locator, label: string): Locator {
  return scope.getByLabel(label, { exact: true });
}

export function listed(page: Page): Locator {
  return page.locator('.flags .key');
}

export async function openFlag(page: Page, key: string): Promise<void> {
  await page.locator(`[data-key="${key}"]`).click();
  await flagShown(page, key);
}

/** Until then, a click may go to the editor of the flag that was open before. */
export function flagShown(page: Page, key: string): Promise<void> {
  return expect(page.getByRole('region', { name: key, exact: true })).toBeVisible();
}

export function killSwitch(page: Page, key: string): Locator {
  return page.getByRole('switch', { name: key, exact: true }).first();
}

export function rule(page: Page, position: number): Locator {
  return page.getByRole('group', { name: `Rule ${position}` });
}

export function review(page: Page): Locator {
  return page.locator('dialog.review');
}

/** What the open review says of each flag and environment. */
export function changes(page: Page): Locator {
  return review(page).getByRole('listitem');
}

export async function chooseEnvironment(page: Page, name: string): Promise<void> {
  await field(page, 'Environment').selectOption(name);
  await expect(page.locator('.list .environment')).toHaveText(name);
}

export async function createFlag(page: Page, key: string): Promise<void> {
  await button(page, 'New flag').click();
  await field(page, 'Key').fill(key);
  await button(page, 'Create').click();
  await expect(page.getByRole('heading', { name: key })).toBeFocused();
}

/** Switches a flag on together with its unsaved changes. */
export async function launch(page: Page, key: string): Promise<void> {
  await killSwitch(page, key).click();
  await button(page, 'Save and switch on').click();
  await expect(page.getByRole('status')).toContainText('saved, and switched on');
}

export async function save(page: Page): Promise<void> {
  await button(page, 'Save').click();
  await button(page, 'Save changes').click();
  await expect(button(page, 'Save')).toBeHidden();
}
