import { TestBed } from '@angular/core/testing';
import {
  FeatureFlagService,
  httpSource,
  ofrepSource,
  providePlainFeatureFlags,
} from 'ngx-flagline';
import { readFlags } from 'ngx-flagline/core';
import { featureMap } from 'ngx-flagline/formats';
import { provideFeatureFlagsTesting } from 'ngx-flagline/testing';
import { captureConsole, startApp } from '../../spec-support/app';
import { startServer } from '../../spec-support/flag-server';

const logged = captureConsole();

const start = async (options: object) =>
  (await startApp([providePlainFeatureFlags(options)])).flags;

it('loads values and groups from a file before the app renders', async () => {
  const { url } = await startServer({ body: '{ "beta": true, "cart": { "size": 3 }, // why\n}' });
  const flags = await start({ source: url, defaults: ['dark'] });
  expect([
    flags.isFeatureEnabled(['beta', 'dark']),
    flags.getValue('cart.size', 0),
    logged.warnings,
  ]).toEqual([true, 3, []]);
});

it.each([(url: string) => url, (url: string) => httpSource(url)])(
  'turns a definition off, over a default that is on, and names the set-up that reads it',
  async (sourceAt) => {
    const { url } = await startServer({ body: { beta: { enabled: true }, dark: true } });
    const flags = await start({ source: sourceAt(url), defaults: { beta: true } });
    expect(flags.isFeatureEnabled(['!beta', 'dark'])).toBe(true);
    expect(logged.warnings).toEqual([expect.stringMatching(/beta: .*provideFeatureFlags/)]);
  },
);

it('serves what a server, a format or readFlags has decided or compiled', async () => {
  const ofrep = await startServer({ body: { flags: [{ key: 'a', value: true }] } });
  const file = await startServer({ body: { features: { b: { enabled: true } } } });
  const flags = await start({
    source: [
      ofrepSource(new URL(ofrep.url).origin),
      httpSource(file.url, { format: featureMap }),
      () => readFlags({ c: { rules: [{ users: ['u-17'] }] } }),
    ],
    context: { user: { id: 'u-17' } },
  });
  expect([flags.isFeatureEnabled(['a', 'b', 'c']), logged.warnings]).toEqual([true, []]);
});

it.each([0, 1])('reads as the app does in a spec that imports it, at position %p', (position) => {
  const providers = [provideFeatureFlagsTesting({ dark: true })];
  providers.splice(
    position,
    0,
    providePlainFeatureFlags({ defaults: { beta: { enabled: true } } }),
  );
  TestBed.configureTestingModule({ providers });
  expect(TestBed.inject(FeatureFlagService).isFeatureEnabled(['!beta', 'dark'])).toBe(true);
});
