import { Component, importProvidersFrom } from '@angular/core';
import { BooleanFeatureFlagDirective, OpenFeatureModule } from '@openfeature/angular-sdk';
import { OFREPWebProvider } from '@openfeature/ofrep-web-provider';
import { OpenFeature } from '@openfeature/web-sdk';
import { startRoutedApp } from '../../size/apps/routed-app';

@Component({
  imports: [BooleanFeatureFlagDirective],
  template: `<p *booleanFeatureFlag="'beta'; default: false">On</p>`,
})
class Page {}

startRoutedApp(
  { component: Page, canActivate: [() => OpenFeature.getClient().getBooleanValue('beta', false)] },
  importProvidersFrom(
    OpenFeatureModule.forRoot({ provider: new OFREPWebProvider({ baseUrl: '/flags' }) }),
  ),
);
