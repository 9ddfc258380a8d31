import fc from 'fast-check';
import { readFlags } from 'ngx-flagline/core';
import { unleash } from 'ngx-flagline/formats';
import { once } from 'node:events';
import { createServer } from 'node:http';
import { AddressInfo } from 'node:net';
import { InMemStorageProvider, Unleash } from 'unleash-client';
import { arbitraryContext, arbitraryState, NAMES } from './spec-support/arbitrary-state';

describe('unleash, beside the Unleash SDK for Node', () => {
  // The SDK demands a URL even when it is told not to fetch.
  const server = createServer((_request, response) => response.writeHead(404).end());
  beforeAll(() => once(server.listen(0, '127.0.0.1'), 'listening'));
  afterAll(() => once(server.close(), 'close'));

  async function vendorClient(state: any) {
    const client = new Unleash({
      appName: 'shop',
      environment: 'staging',
      url: `http://127.0.0.1:${(server.address() as AddressInfo).port}/`,
      refreshInterval: 0,
      disableMetrics: true,
      skipInstanceCountWarning: true,
      storageProvider: new InMemStorageProvider(),
      bootstrap: { data: state.features, segments: state.segments },
    });
    await once(client, 'ready');
    return client;
  }

  /** Expects the same answer from both for each name and context. */
  async function compare(state: object, names: string[], contexts: any[]) {
    const text = JSON.stringify(state);
    const flags = readFlags(text, { format: unleash, environment: 'staging' });
    const client = await vendorClient(JSON.parse(text));
    for (const context of contexts) {
      const { userId, properties, ...rest } = context;
      const ours = { ...rest, ...properties, appName: 'shop', user: { id: userId } };
      for (const name of names) {
        const { enabled, variant, value } = flags.evaluate(name, ours);
        const theirs = client.getVariant(name, context);
        const expected = {
          enabled: client.isEnabled(name, context),
          variant: theirs.enabled ? theirs.name : undefined,
          value: theirs.payload?.value ?? theirs.feature_enabled,
        };
        expect({ name, context, enabled, variant, value }).toEqual({ name, context, ...expected });
      }
    }
    client.destroy();
  }

  const feature = (strategy: object) => ({
    features: [{ name: 'a', enabled: true, strategies: [strategy] }],
  });

  it('gives every user the same switch, variant and payload', async () => {
    // Only the given moments are compared, so the result does not depend on the day of the run.
    const contexts = fc.array(
      arbitraryContext.map((it) => ({ ...it, currentTime: it.currentTime ?? '2025-01-01' })),
      { minLength: 8, maxLength: 8 },
    );
    await fc.assert(
      fc.asyncProperty(arbitraryState, contexts, (state, users) => compare(state, NAMES, users)),
      { seed: 3, numRuns: 400 },
    );
  });

  it('agrees on which addresses a range holds', async () => {
    const address = fc.oneof(fc.ipV4(), fc.ipV6());
    const ranges = fc.array(fc.tuple(address, fc.nat(130)), { minLength: 1, maxLength: 3 });
    await fc.assert(
      fc.asyncProperty(ranges, fc.array(address), (ranges, others) => {
        const values = ranges.map((range) => range.join('/'));
        const constraints = [{ contextName: 'remoteAddress', operator: 'IN_CIDR', values }];
        const near = ranges.flatMap(([start]) => [start, `${start.slice(0, -1)}1`, `${start}:0`]);
        const contexts = [...near, ...others].map((remoteAddress) => ({ remoteAddress }));
        return compare(feature({ name: 'default', constraints }), ['a'], contexts);
      }),
      { seed: 3, numRuns: 200 },
    );
  });
});
