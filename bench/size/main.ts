import { atMost, report } from '../measure';
import { buildApp, gzippedBytes } from './build-app';
import { profile } from './profile';

const APPS = {
  'Flagline, plain': 'apps/plain.ts',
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
  const sizeOf = async (app: string): Promise<number> =>
    gzippedBytes((await buildApp(app, ...extras)).code);
  const baseline = await sizeOf('apps/baseline.ts');
  const added: Record<string, number> = {};
  for (const [name, entry] of Object.entries(APPS))
    added[name] = ((await sizeOf(entry)) - baseline) / 1000;
  report(
    `Gzipped size added to ${setting}`,
    'kB',
    added,
    atMost(
      'Plain, against OpenFeature',
      added['Flagline, plain'] / added['OpenFeature with OFREP'],
      0.65,
    ),
    atMost('With rules, against GrowthBook', added['Flagline'] / added['GrowthBook'], 1),
  );
}

const { parts, all } = profile(await buildApp(APPS.Flagline));
report('What the bundle loses without each part of Flagline', 'B', parts, `All of them: ${all} B`);
