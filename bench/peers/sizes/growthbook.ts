import { Component, provideAppInitializer, signal } from '@angular/core';
import { GrowthBook } from '@growthbook/growthbook';
import { startRoutedApp } from '../../size/apps/routed-app';

const growthbook = new GrowthBook({ apiHost: '/flags', clientKey: 'key' });

@Component({
  template: `@if (isOn()) {
    <p>On</p>
  }`,
})
class Page {
  readonly isOn = signal(growthbook.isOn('beta'));
}

startRoutedApp(
  { component: Page, canActivate: [() => growthbook.isOn('beta')] },
  provideAppInitializer(() => growthbook.init()),
);
