import type { Page } from '@playwright/test';
import { startSiteWith } from '../../support/site';
import { test as base, expect } from '../../support/test';
import type { Setup } from '../app/setup';
import { type Renderer, startRenderer } from './renderer';

export { expect };

interface Shop {
  /** Loads a page, and gives the server's HTML. The app's scripts are held back until `hydrate`. */
  open(path: string, setup?: Setup): Promise<string>;
  /** Starts the browser app, and waits until it is stable. */
  hydrate(): Promise<void>;
  /** Both of those. */
  visit(path: string, setup?: Setup): Promise<string>;
  /** A render with no browser. */
  render(path: string, setup?: Setup): Promise<Response>;
  /** Who made each flag request so far. */
  askers(): ('server' | 'browser')[];
}

export const test = base.extend<{ shop: Shop }, { renderer: Renderer }>({
  renderer: [
    // eslint-disable-next-line no-empty-pattern
    async ({}, use) => {
      const renderer = await startRenderer();
      await use(renderer);
      renderer.stop();
    },
    { scope: 'worker' },
  ],
  site: async ({ renderer }, use) => {
    const site = await startSiteWith(renderer.handle, '/shop/flags.json');
    await use(site);
    await site.close();
  },
  shop: async ({ page, site }, use) => {
    const encode = (setup: Setup) => encodeURIComponent(JSON.stringify(setup));
    let release = () => {};
    let released = Promise.resolve();
    await page.route('**/main.js', (route) => released.then(() => route.continue()));
    const shop: Shop = {
      async open(path, setup = {}) {
        released = new Promise((resolve) => (release = resolve));
        await page.context().addCookies([{ name: 'setup', value: encode(setup), url: site.url }]);
        const response = await page.goto(`/shop/${path}`, { waitUntil: 'commit' });
        await page.locator('#ng-state').waitFor({ state: 'attached' });
        await watchOffer(page);
        return response!.text();
      },
      async hydrate() {
        release();
        await expect(page.locator('body')).toHaveClass('stable');
      },
      async visit(path, setup) {
        const html = await shop.open(path, setup);
        await shop.hydrate();
        return html;
      },
      render: (path, setup = {}) =>
        fetch(`${site.url}/shop/${path}`, {
          headers: { cookie: `setup=${encode(setup)}` },
          redirect: 'manual',
        }),
      askers: () =>
        site.flags.requests.map(({ headers }) =>
          headers['user-agent'] === 'node' ? 'server' : 'browser',
        ),
    };
    await use(shop);
  },
});

function watchOffer(page: Page): Promise<void> {
  return page.evaluate(() => {
    const nodes = new Set(document.querySelectorAll('#offer'));
    new MutationObserver((changes) => {
      for (const node of changes.flatMap(({ addedNodes }) => [...addedNodes]))
        if (node instanceof Element && node.id === 'offer') nodes.add(node);
    }).observe(document.body, { childList: true, subtree: true });
    Object.assign(window, { offerNodes: nodes });
  });
}

/** The text of each node that has shown the offer. One entry means that the server's node was kept. */
export function offersShown(page: Page): Promise<string[]> {
  return page.evaluate(() => [...(window as any).offerNodes].map((node) => node.textContent));
}

export function textIn(html: string, id: string): string | undefined {
  return new RegExp(`<p id="${id}"[^>]*>([^<]*)`).exec(html)?.[1];
}
