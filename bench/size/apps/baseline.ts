import { Component, signal } from '@angular/core';
import { startRoutedApp } from './routed-app';

@Component({
  template: `@if (isOn()) {
    <p>On</p>
  }`,
})
class Page {
  readonly isOn = signal(true);
}

startRoutedApp({ component: Page, canActivate: [() => true] });
