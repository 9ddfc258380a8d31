import { atMost, report } from '../measure';
import { buildApp, gzippedBytes } from './build-app';

const APPS = {
  Flagline: 'apps/flagline.ts',
  'Flagline, polling httpSource': 'apps/polling.ts',
  'OpenFeature with OFREP': '../peers/sizes/openfeature.ts',
  GrowthBook: '../peers/sizes/growthbook.ts',
};

const SETTINGS = {
  'a routed app': [],
  'a routed app that uses HttpClient': ['apps/uses-http-client.ts'],
};

for (const [setting, extras] of Object.entries(SETTINGS)) {
  const baseline = gzippedBytes(await buildApp('apps/baseline.ts', ...extras));
  const added: Record<string, number> = {};
  for (const [name, entry] of Object.entries(APPS))
    added[name] = (gzippedBytes(await buildApp(entry, ...extras)) - baseline) / 1000;
  const smallerPeer = Math.min(added['OpenFeature with OFREP'], added['GrowthBook']);
  report(
    `Gzipped size added to ${setting}`,
    'kB',
    added,
    atMost('Against the smaller peer', added['Flagline'] / smallerPeer, 0.7),
  );
}
