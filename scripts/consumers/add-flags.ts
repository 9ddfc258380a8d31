import { cp } from 'node:fs/promises';
import { join } from 'node:path';
import { editSource } from './edit-source';
import type { App } from './new-app';

const ROUTES_EDIT = {
  imports: [`import { flaggedRoutes } from './flagged-routes';`],
  replace: { 'Routes = []': 'Routes = flaggedRoutes' },
};

export async function provideHttpClient(app: App): Promise<void> {
  await editSource(app, app.kind.style === 'ng-module' ? 'app-module.ts' : 'app.config.ts', {
    imports: [`import { provideHttpClient } from '@angular/common/http';`],
    replace: { 'providers: [': '$&provideHttpClient(), ' },
  });
}

/** Replaces the starter's flags, and uses them in a template, in routes and in specs. */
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
