import {
  httpSink,
  httpSource,
  ofrepSource,
  provideFeatureFlags,
  withCache,
  withOverrides,
  withRouteEviction,
  withTracking,
  withVisitorId,
} from 'ngx-flagline';
import { anyFormat } from 'ngx-flagline/formats';
import { startRoutedApp } from './routed-app';

startRoutedApp(
  { children: [] },
  provideFeatureFlags(
    { source: [httpSource('flags.json', { format: anyFormat }), ofrepSource('/flags')] },
    withCache(),
    withOverrides(),
    withRouteEviction(),
    withTracking(httpSink('/events')),
    withVisitorId(),
  ),
);
