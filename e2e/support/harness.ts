import type { Page } from '@playwright/test';
import type { FlagContext, FlagStatus, FlagValues } from 'ngx-flagline';
import type { Setup } from '../harness/setup';
import { HARNESS_BUILD } from './build-demo';
import { pauseClock } from './clock';
import { type Site, startSite } from './site';
import { test as base, expect } from './test';
import { watchTraffic } from './traffic';

export { expect };

/** Where the page's clock stands until a test moves it. */
export const START: number = Date.UTC(2030, 0, 1);

export interface AppState {
  readonly values: FlagValues;
  readonly status: FlagStatus;
  readonly error?: string;
}

/** Drives the app in e2e/harness. Steps that set off a request wait for its answer. */
export class Harness {
  constructor(private readonly page: Page) {}

  async start(setup: Setup = {}, path: string = '/'): Promise<void> {
    await this.startWithoutAnswer(setup, path);
    await this.settle();
  }

  /**
   * Also waits for the request that follows the opening of a stream. An event that comes during a
   * request is put off to a timer, which the paused clock never runs.
   */
  async startWithStream(setup: Setup): Promise<void> {
    await this.start(setup);
    await expect.poll(() => this.begun('requests')).toBe(2);
    await this.settle();
  }

  async startWithoutAnswer(setup: Setup, path: string = '/'): Promise<void> {
    await this.page.goto(path);
    await this.page.evaluate((setup) => window.startApp(setup as Setup), setup);
  }

  state(): Promise<AppState> {
    return this.page.evaluate(() => {
      let values!: FlagValues;
      window.flags.flags$.subscribe((all) => (values = all)).unsubscribe();
      return { values, status: window.flags.status(), error: window.flags.error()?.message };
    });
  }

  /** Waits until the app has these values, confirmed by its source. */
  async expectReady(values: FlagValues): Promise<void> {
    await expect.poll(() => this.state(), { intervals: [20] }).toEqual({ values, status: 'ready' });
  }

  setContext(context: FlagContext): Promise<void> {
    return this.page.evaluate((context) => window.flags.setContext(context), context);
  }

  /** How many requests and stream connections the page has begun. */
  begun(kind: 'requests' | 'streams'): Promise<number> {
    return this.page.evaluate((kind) => window.traffic[kind].length, kind);
  }

  /** Waits until the app has read every answer. */
  async settle(): Promise<void> {
    const open = (): Promise<number> => this.page.evaluate(() => window.traffic.unread);
    await expect.poll(open, { intervals: [10] }).toBe(0);
  }

  async pass(milliseconds: number): Promise<void> {
    await this.page.clock.runFor(milliseconds);
    await this.settle();
  }

  /** Passes `delay`, and checks that one of `kind` begins at its very end and none before. */
  async expectNextIn(delay: number, kind: 'requests' | 'streams' = 'requests'): Promise<void> {
    const before = await this.begun(kind);
    await this.pass(delay - 1);
    expect(await this.begun(kind), `${kind} before ${delay} ms`).toBe(before);
    await this.pass(1);
    expect(await this.begun(kind), `${kind} at ${delay} ms`).toBe(before + 1);
  }

  async expectNoRequestFor(milliseconds: number): Promise<void> {
    const before = await this.begun('requests');
    await this.pass(milliseconds);
    expect(await this.begun('requests')).toBe(before);
  }

  /** Fixes the jitter: 0 gives half of the full back-off, and 0.5 three quarters. */
  setRandom(value: number): Promise<void> {
    return this.page.evaluate((value) => void (Math.random = () => value), value);
  }

  /** A headless page is always visible, so this does what the browser would. */
  setHidden(hidden: boolean): Promise<void> {
    return this.page.evaluate((value) => {
      Object.defineProperty(document, 'hidden', { value, configurable: true });
      document.dispatchEvent(new Event('visibilitychange', { bubbles: true }));
    }, hidden);
  }

  storage(): Promise<Record<string, string>> {
    return this.page.evaluate(() => ({ ...localStorage }));
  }
}

/** `app` is the harness on a paused clock, and `otherSite` a second origin. */
export const test = base.extend<{ app: Harness; otherSite: Site }>({
  siteFolder: HARNESS_BUILD,
  app: async ({ page }, use) => {
    await pauseClock(page, START);
    await page.addInitScript(watchTraffic);
    await use(new Harness(page));
  },
  otherSite: async ({ site, siteFolder }, use) => {
    const other = await startSite(siteFolder);
    other.headers.set('Access-Control-Allow-Origin', site.url);
    await use(other);
    await other.close();
  },
});
