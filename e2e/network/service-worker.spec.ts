import type { Page } from '@playwright/test';
import { expect, test } from '../support/harness';
import { OfrepServer } from '../support/ofrep-server';

// The harness tells Angular's service worker to answer every flag URL from its cache.

function untilControlled(page: Page): Promise<void> {
  return expect.poll(() => page.evaluate(() => !!navigator.serviceWorker.controller)).toBe(true);
}

test("polls pass by Angular's service worker", async ({ app, page, site }) => {
  const setup = { serviceWorker: true, source: { poll: 5000 } };
  site.flags.serve({ beta: true });
  await app.start(setup);
  await untilControlled(page);
  await app.start(setup);
  const plainFetch = () => page.evaluate(() => fetch('flags.json').then((reply) => reply.json()));
  await plainFetch();

  site.flags.serve({ beta: false });
  expect(await plainFetch()).toEqual({ beta: true });
  await app.expectNextIn(5000);
  await app.expectReady({ beta: false });
});

test("OFREP's requests and its stream pass by Angular's service worker", async ({
  app,
  page,
  site,
}) => {
  const setup = { serviceWorker: true, ofrep: true, url: '/' };
  const server = new OfrepServer(site);
  server.serve({ beta: true }, []);
  await app.start(setup);
  await untilControlled(page);

  const handled = new Map<string, boolean>();
  page.on('response', (reply) =>
    handled.set(new URL(reply.url()).pathname, reply.fromServiceWorker()),
  );
  server.serve({ beta: true }, [{ type: 'sse', url: `${site.url}/stream?channel=a` }]);
  await app.startWithStream(setup);
  expect(server.listeners.size).toBe(1);
  server.serve({ beta: false });
  server.emit();
  await app.expectReady({ beta: false });

  expect(server.stream.requests[0].url).toBe('/stream?channel=a&ngsw-bypass=true');
  expect(Object.fromEntries(handled)).toMatchObject({
    '/main.js': true,
    '/ofrep/v1/evaluate/flags': false,
    '/stream': false,
  });
});
