import type { Setup } from '../harness/setup';
import type { FlagEndpoint } from '../support/flag-endpoint';
import { expect, test } from '../support/harness';
import { OfrepServer } from '../support/ofrep-server';

const COOKIE = 'session=s-1';

// Cookies go by host and origins by port too, so this cookie is for both sites.
test.beforeEach(async ({ context, otherSite }) => {
  await context.addCookies([{ name: 'session', value: 's-1', url: otherSite.url }]);
  otherSite.headers.set('Access-Control-Allow-Credentials', 'true');
  otherSite.headers.set('Access-Control-Allow-Headers', 'Content-Type, If-None-Match');
});

/** Each `Cookie` header that has come, once. A preflight never has one. */
function cookiesAt({ requests }: FlagEndpoint): (string | undefined)[] {
  const real = requests.filter(({ method }) => method !== 'OPTIONS');
  return [...new Set(real.map(({ headers }) => headers.cookie))];
}

function through(backend: Setup['backend'], source: Setup['source']): Setup {
  return { backend, source: { ...source, interceptors: !!backend } };
}

for (const [credentials, cookie] of [
  ['include', COOKIE],
  [undefined, undefined],
] as const) {
  test.describe(`with credentials ${credentials ?? 'unset'}, another origin gets ${cookie ? 'the' : 'no'} cookie`, () => {
    for (const backend of [undefined, 'xhr', 'fetch'] as const) {
      test(`from httpSource, through ${backend ? `interceptors on ${backend}` : 'fetch'}`, async ({
        app,
        otherSite,
      }) => {
        otherSite.flags.serve({ beta: true });
        const url = `${otherSite.url}/flags.json`;
        await app.startWithoutAnswer({ url, ...through(backend, { credentials }) });
        await app.expectReady({ beta: true });
        expect(cookiesAt(otherSite.flags)).toEqual([cookie]);
      });
    }

    test('from ofrepSource and its event stream', async ({ app, otherSite }) => {
      const server = new OfrepServer(otherSite);
      server.serve({ beta: true });
      await app.startWithStream({ ofrep: true, url: otherSite.url, source: { credentials } });
      server.serve({ beta: false });
      server.emit();
      await app.expectReady({ beta: false });
      expect([cookiesAt(server.bulk), cookiesAt(server.stream)]).toEqual([[cookie], [cookie]]);
    });

    test('from httpSink', async ({ app, site, otherSite }) => {
      const events = otherSite.endpoint('/events');
      events.reply({ status: 204 });
      site.flags.serve({ beta: true });
      await app.start({ sink: [`${otherSite.url}/events`, { credentials }] });
      await app.expectNextIn(5000);
      expect(cookiesAt(events)).toEqual([cookie]);
    });
  });
}

for (const backend of [undefined, 'fetch'] as const) {
  test(`with credentials omit, the app's own origin gets no cookie${backend ? ' through interceptors' : ''}`, async ({
    app,
    site,
  }) => {
    site.flags.serve({ beta: true });
    await app.startWithoutAnswer(through(backend, { credentials: 'omit' }));
    await app.expectReady({ beta: true });
    expect(cookiesAt(site.flags)).toEqual([undefined]);
  });
}
