import { Component } from '@angular/core';
import { FeatureFlagDirective, featureFlagGuard, providePlainFeatureFlags } from 'ngx-flagline';
import { startRoutedApp } from './routed-app';

@Component({ imports: [FeatureFlagDirective], template: `<p *featureFlag="'beta'">On</p>` })
class Page {}

startRoutedApp(
  { component: Page, canActivate: [featureFlagGuard], data: { requiredFeatureFlag: 'beta' } },
  providePlainFeatureFlags({ source: 'flags.json' }),
);
