import { LDClient } from '@launchdarkly/js-client-sdk';
import { launchDarklySource } from 'ngx-flagline/adapters';
import { captureConsole, eventually, setUp } from '../../../spec-support/app';
import { startService } from './spec-support/launch-darkly-service';

captureConsole();
beforeEach(() => localStorage.clear());

async function startAs(key: string) {
  const ld = await startService(4);
  return { ld, client: ld.client(key) as LDClient };
}

it('takes a client that the app has started, and asks no more', async () => {
  const { ld, client } = await startAs('u-1');
  await client.start({ identifyOptions: { hash: 'h-1' } });
  const flags = setUp({ source: launchDarklySource(client), context: { user: { id: 'u-1' } } });
  await flags.whenReady();
  expect([flags.getValue('owner', ''), ld.hashes]).toEqual(['u-1', ['h-1']]);
});

it("uses an answer that comes after the client's own start has timed out", async () => {
  const { ld, client } = await startAs('u-1');
  const release = ld.hold('u-1');
  expect(await client.start({ timeout: 0.01 })).toEqual({ status: 'timeout' });
  const flags = setUp({ source: launchDarklySource(client), timeout: 10 });
  await flags.whenReady();
  expect(flags.status()).toBe('fallback');
  release();
  await eventually(() => expect(flags.getValue('owner', '')).toBe('u-1'));
});

it("never serves the first user's values to one whom the app failed to identify itself", async () => {
  const { ld, client } = await startAs('u-1');
  ld.failing.add('u-2');
  const flags = setUp({ source: launchDarklySource(client), context: { user: { id: 'u-1' } } });
  await flags.whenReady();
  await client.identify({ kind: 'user', key: 'u-2' });
  expect([client.getContext()?.['key'], client.allFlags()]).toEqual(['u-2', { owner: 'u-1' }]);
  await flags.setContext({ user: { id: 'u-2' } });
  expect(flags.getValue('owner', 'none')).toBe('none');
});

it('follows the stream for a multi-context of one kind, which the SDK rewrites', async () => {
  const ld = await startService(4, { beta: false });
  const context = () => ({ kind: 'multi', org: { key: 'acme' } });
  const flags = setUp({ source: launchDarklySource(ld.client(context()), { context }) });
  await eventually(() => expect(ld.streams.size).toBe(1));
  ld.patch('beta', true);
  await eventually(() => expect(flags.isFeatureEnabled('beta')).toBe(true));
});

it("gives the defaults after a failed change of user, and the new user's values once the stream has news", async () => {
  const { ld, client } = await startAs('u-1');
  const flags = setUp({ source: launchDarklySource(client), context: { user: { id: 'u-1' } } });
  await eventually(() => expect(ld.streams.size).toBe(1));
  const [firstStream] = ld.streams;
  ld.failing.add('u-2');
  await flags.setContext({ user: { id: 'u-2' } });
  expect([flags.status(), flags.getValue('owner', 'none')]).toEqual(['fallback', 'none']);
  await eventually(() =>
    expect([ld.streams.size, ld.streams.has(firstStream)]).toEqual([1, false]),
  );
  ld.failing.clear();
  ld.ping();
  await eventually(() => expect(flags.getValue('owner', 'none')).toBe('u-2'));
});
