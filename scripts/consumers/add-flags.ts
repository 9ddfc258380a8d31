import { cp } from 'node:fs/promises';
import { join } from 'node:path';
import { editSource } from './edit-source';
import type { App } from './new-app';

const OPTIONS = `{ source: 'flags.json' }`;
const ROUTES_EDIT = {
  imports: [`import { flaggedRoutes } from './flagged-routes';`],
  replace: { 'Routes = []': 'Routes = flaggedRoutes' },
};

/** The one line of set-up, in the app's root module or configuration. */
export async function setUpFlags(app: App): Promise<void> {
  if (app.kind.style === 'ng-module') {
    await editSource(app, 'app-module.ts', {
      imports: [`import { FeatureFlagModule } from 'ngx-flagline';`],
      replace: { 'imports: [': `$&FeatureFlagModule.forRoot(${OPTIONS}), ` },
    });
  } else {
    await editSource(app, 'app.config.ts', {
      imports: [`import { provideFeatureFlags } from 'ngx-flagline';`],
      replace: { 'providers: [': `$&provideFeatureFlags(${OPTIONS}), ` },
    });
  }
}

export async function provideHttpClient(app: App): Promise<void> {
  await editSource(app, app.kind.style === 'ng-module' ? 'app-module.ts' : 'app.config.ts', {
    imports: [`import { provideHttpClient } from '@angular/common/http';`],
    replace: { 'providers: [': '$&provideHttpClient(), ' },
  });
}

/** Adds a flag file and typed keys, and uses them in a template, in routes and in specs. */
export async function useFlags(app: App): Promise<void> {
  await cp(join(import.meta.dirname, 'fixtures/app'), app.cwd, { recursive: true });
  if (app.kind.style === 'ng-module') {
    await editSource(app, 'app-routing-module.ts', ROUTES_EDIT);
    await editSource(app, 'app.spec.ts', {
      imports: [`import { FeatureFlagTestingModule } from 'ngx-flagline/testing';`],
      replace: { 'imports: [': '$&FeatureFlagTestingModule.withFlags({ newCheckout: true }), ' },
    });
  } else {
    await editSource(app, 'app.routes.ts', ROUTES_EDIT);
    await editSource(app, 'app.ts', {
      imports: [`import { FeatureFlagDirective, FeatureFlagPipe } from 'ngx-flagline';`],
      replace: { 'imports: [': '$&FeatureFlagDirective, FeatureFlagPipe, ' },
    });
    await editSource(app, 'app.spec.ts', {
      imports: [`import { provideFeatureFlagsTesting } from 'ngx-flagline/testing';`],
      replace: {
        'imports: [': 'providers: [provideFeatureFlagsTesting({ newCheckout: true })], $&',
      },
    });
  }
}
