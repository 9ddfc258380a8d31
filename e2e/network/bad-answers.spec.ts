import type { FlagEndpoint } from '../support/flag-endpoint';
import { expect, test } from '../support/harness';
import { bulkAnswer, OfrepServer } from '../support/ofrep-server';

type Fault = [name: string, cause: RegExp, apply: (endpoint: FlagEndpoint) => void];

const FAULTS: Fault[] = [
  ['a 404', /HTTP 404/, (endpoint) => endpoint.reply({ status: 404 })],
  [
    'a 500 with flags in it',
    /HTTP 500/,
    (endpoint) => endpoint.reply({ status: 500, body: { beta: false } }),
  ],
  ['a 204', /empty/, (endpoint) => endpoint.reply({ status: 204 })],
  ['an empty body', /empty/, (endpoint) => endpoint.serve('')],
  ['index.html', /HTML/, (endpoint) => endpoint.serve('<!doctype html><title>Shop</title>')],
  ['half a document', /line 1|1:\d+/, (endpoint) => endpoint.serve('{ "beta": fal')],
  ['null', /FL\d+/, (endpoint) => endpoint.serve('null')],
  [
    'bytes that are no text',
    /FL\d+/,
    (endpoint) => endpoint.serve(Uint8Array.of(31, 139, 8, 0, 255)),
  ],
  [
    'a body past the limit',
    /10 MiB/,
    (endpoint) => endpoint.serve({ text: 'x'.repeat(11 * 2 ** 20) }),
  ],
  ['a dropped connection', /request failed/, (endpoint) => endpoint.dropConnections()],
  [
    'a body that is cut off',
    /request failed/,
    (endpoint) =>
      endpoint.use((_, response) =>
        response.writeHead(200, { 'Content-Length': 99 }).write('{}', () => response.destroy()),
      ),
  ],
];

const NOT_OFREP: Fault = [
  'a plain flag file',
  /no "flags" array/,
  (endpoint) => endpoint.serve({ beta: false }),
];

for (const ofrep of [false, true]) {
  test(`each kind of bad answer to ${ofrep ? 'ofrepSource' : 'httpSource'} keeps the last good values`, async ({
    app,
    site,
  }) => {
    const endpoint = ofrep ? new OfrepServer(site).bulk : site.flags;
    const good = ofrep ? bulkAnswer({ beta: true }) : { beta: true };
    endpoint.serve(good);
    await app.start({ ofrep, url: ofrep ? '/' : 'flags.json', source: { poll: 1000 }, cache: {} });
    await app.setRandom(0);

    for (const [name, cause, apply] of ofrep ? [...FAULTS, NOT_OFREP] : FAULTS) {
      await test.step(name, async () => {
        const stored = await app.storage();
        apply(endpoint);
        await app.pass(1000);
        const { error, ...rest } = await app.state();
        expect(rest).toEqual({ values: { beta: true }, status: 'stale' });
        expect(error).toMatch(cause);
        expect(error).toContain(ofrep ? '/ofrep/v1/evaluate/flags' : 'flags.json');
        expect(await app.storage()).toEqual(stored);

        endpoint.serve(good);
        await app.pass(1000);
        await app.expectReady({ beta: true });
      });
    }
  });
}

test('each kind of bad answer to a bare URL starts the app on its defaults', async ({
  app,
  site,
}) => {
  for (const [name, cause, apply] of FAULTS) {
    await test.step(name, async () => {
      apply(site.flags);
      await app.start({ bare: true, defaults: { beta: false } });
      const { error, ...rest } = await app.state();
      expect(rest).toEqual({ values: { beta: false }, status: 'fallback' });
      expect(error).toMatch(cause);
      expect(error).toMatch(/^flags\.json: /);
    });
  }
});

test("a production build logs the place and number of a flag's mistake, and keeps the other flags", async ({
  app,
  page,
  site,
}) => {
  const logged: string[] = [];
  page.on('console', (message) => logged.push(message.text()));
  site.flags.serve({
    beta: { rules: [{ rolout: 5 }] },
    cart: { enabled: true, createdAt: 'soon' },
  });
  await app.start({ bare: true });
  await app.expectReady({ cart: true });
  expect(logged.filter((text) => text.startsWith('Flagline'))).toEqual([
    'Flagline: beta.rules[0].rolout: invalid. (FL201)',
  ]);
});
