import { defineConfig } from '@playwright/test';
import { findChromium } from './scripts/browser/find-chromium';

export default defineConfig({
  testDir: 'e2e',
  globalSetup: [
    './e2e/support/build-demo.ts',
    './e2e/ssr/support/build-shop.ts',
    './e2e/admin/support/build-server.ts',
  ],
  fullyParallel: true,
  forbidOnly: Boolean(process.env['CI']),
  reporter: 'list',
  timeout: 60_000,
  expect: { timeout: 15_000 },
  use: {
    launchOptions: { executablePath: await findChromium() },
    screenshot: 'only-on-failure',
  },
});
