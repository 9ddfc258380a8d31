import { provideHttpClient, withFetch, withInterceptors } from '@angular/common/http';
import {
  ApplicationConfig,
  Component,
  inject,
  provideZoneChangeDetection,
  provideZonelessChangeDetection,
} from '@angular/core';
import { provideClientHydration } from '@angular/platform-browser';
import { ActivatedRoute, provideRouter, Routes } from '@angular/router';
import { featureFlagGuard, FeatureFlagService } from 'ngx-flagline';
import { provideShopFlags } from './flags';
import { Setup } from './setup';

@Component({ selector: 'app-page', template: '<h1>{{ title }}</h1>' })
class Page {
  protected readonly title = inject(ActivatedRoute).snapshot.title;
}

@Component({ selector: 'app-sign-in', template: '' })
class SignIn {
  constructor() {
    void inject(FeatureFlagService).setContext({ user: { id: 'u-17' } });
  }
}

const routes: Routes = [
  { path: 'about', title: 'About', component: Page },
  { path: 'pricing', title: 'Pricing', component: Page },
  { path: 'plants/:family/:name', title: 'Plant', component: Page },
  { path: 'sign-in', component: SignIn },
  {
    path: 'beta',
    title: 'Beta',
    component: Page,
    canActivate: [featureFlagGuard],
    data: { requiredFeatureFlag: 'beta', featureFlagRedirect: '/pricing?from=beta' },
  },
  {
    path: 'sale',
    title: 'Sale',
    component: Page,
    canActivate: [featureFlagGuard],
    data: { requiredFeatureFlag: 'sale', featureFlagRedirect: '/pricing?from=sale' },
  },
  { path: '**', title: 'Home', component: Page },
];

export function shopConfig(setup: Setup): ApplicationConfig {
  return {
    providers: [
      setup.zoneless ? provideZonelessChangeDetection() : provideZoneChangeDetection(),
      provideRouter(routes),
      provideClientHydration(),
      provideHttpClient(
        withFetch(),
        withInterceptors([
          (request, next) => next(request.clone({ setHeaders: { 'X-Intercepted': 'yes' } })),
        ]),
      ),
      provideShopFlags(setup),
    ],
  };
}
