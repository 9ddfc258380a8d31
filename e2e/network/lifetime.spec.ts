import { expect, test } from '../support/harness';
import { OfrepServer } from '../support/ofrep-server';

test('the app becomes stable with polling, a stream and a batch of events all waiting', async ({
  app,
  page,
  site,
}) => {
  const server = new OfrepServer(site);
  server.serve({ beta: true });
  await app.startWithStream({ ofrep: true, url: '/', source: { poll: 5000 }, sink: ['events'] });
  expect(server.bulk.requests).toHaveLength(2);
  server.serve({ beta: false });
  server.emit();
  await expect(page.locator('output')).toHaveText('off, ready');
  // The clock is paused, so a timer in Angular's zone would hold this for ever.
  expect(await page.evaluate(() => window.app.whenStable().then(() => 'stable'))).toBe('stable');
});

test('nothing follows once the app is destroyed with a request and a stream open', async ({
  app,
  page,
  site,
}) => {
  const server = new OfrepServer(site);
  server.serve({ beta: true });
  await app.startWithStream({ ofrep: true, url: '/', source: { poll: 5000 }, cache: {} });
  expect(server.bulk.requests).toHaveLength(2);
  server.bulk.hang();
  await page.clock.runFor(5000);
  await expect.poll(() => server.bulk.requests.length).toBe(3);
  const stored = await app.storage();

  const seen = await page.evaluateHandle(() => {
    const seen: unknown[] = [];
    window.flags.flags$.subscribe({
      next: (values) => seen.push(values),
      complete: () => seen.push('complete'),
    });
    window.app.destroy();
    return seen;
  });
  await expect.poll(() => server.bulk.requests[2].socket.destroyed).toBe(true);
  await expect.poll(() => server.listeners.size).toBe(0);
  server.serve({ beta: false });
  await app.setHidden(false);
  await app.pass(3_600_000);

  expect([await app.begun('requests'), await app.begun('streams')]).toEqual([3, 1]);
  expect(await app.storage()).toEqual(stored);
  expect(await seen.jsonValue()).toEqual([{ beta: true }, 'complete']);
});
