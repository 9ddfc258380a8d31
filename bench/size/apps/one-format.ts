import { httpSource, provideFeatureFlags } from 'ngx-flagline';
import { featureList } from 'ngx-flagline/formats';
import { startRoutedApp } from './routed-app';

startRoutedApp(
  { children: [] },
  provideFeatureFlags({ source: httpSource('flags.json', { format: featureList }) }),
);
