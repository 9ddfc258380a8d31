import { provideHttpClient, withFetch } from '@angular/common/http';
import { Component, inject, provideZoneChangeDetection } from '@angular/core';
import { bootstrapApplication } from '@angular/platform-browser';
import { provideRouter, RouterOutlet, withEnabledBlockingInitialNavigation } from '@angular/router';
import { provideServiceWorker } from '@angular/service-worker';
import {
  featureFlagGuard,
  FeatureFlagPipe,
  FeatureFlagService,
  httpSink,
  httpSource,
  ofrepSource,
  provideFeatureFlags,
  withCache,
  withOverrides,
  withTracking,
} from 'ngx-flagline';
import type { Setup } from './setup';

@Component({
  selector: 'app-root',
  imports: [FeatureFlagPipe, RouterOutlet],
  template: `<output>{{ ('beta' | featureFlag) ? 'on' : 'off' }}, {{ flags.status() }}</output
    ><router-outlet />`,
})
class Root {
  protected readonly flags = inject(FeatureFlagService);
}

@Component({ template: '<h1>Beta</h1>' })
class BetaPage {}

window.startApp = async (setup: Setup): Promise<void> => {
  const {
    url = 'flags.json',
    bare,
    ofrep,
    source,
    cache,
    overrides,
    sink,
    serviceWorker,
    backend,
    ...options
  } = setup;
  const features = [
    cache && withCache(cache),
    overrides && withOverrides(overrides),
    sink && withTracking(httpSink(...sink)),
  ].filter((feature) => !!feature);
  window.app = await bootstrapApplication(Root, {
    providers: [
      provideZoneChangeDetection(),
      backend ? provideHttpClient(...(backend === 'fetch' ? [withFetch()] : [])) : [],
      provideRouter(
        [
          { path: '', pathMatch: 'full', children: [] },
          {
            path: 'beta',
            component: BetaPage,
            canActivate: [featureFlagGuard],
            data: { requiredFeatureFlag: 'beta' },
          },
        ],
        withEnabledBlockingInitialNavigation(),
      ),
      provideServiceWorker('ngsw-worker.js', {
        enabled: !!serviceWorker,
        registrationStrategy: 'registerImmediately',
      }),
      provideFeatureFlags(
        { ...options, source: bare ? url : (ofrep ? ofrepSource : httpSource)(url, source) },
        ...features,
      ),
    ],
  });
  window.flags = window.app.injector.get(FeatureFlagService);
};
