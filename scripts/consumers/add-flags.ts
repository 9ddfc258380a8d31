import { cp, rename } from 'node:fs/promises';
import { basename, join } from 'node:path';
import { editSource, sourcePath } from './edit-source';
import type { App } from './new-app';
import { useFlagsInLibrary } from './nx-workspace';

const ROUTES_EDIT = {
  imports: [`import { flaggedRoutes } from './flagged-routes';`],
  replace: { ' = []': ' = flaggedRoutes' },
};

export async function provideHttpClient(app: App): Promise<void> {
  await editSource(app, rootProvidersFile(app), {
    imports: [`import { provideHttpClient } from '@angular/common/http';`],
    replace: { 'providers: [': '$&provideHttpClient(), ' },
  });
}

/** Replaces the starter's flags, and uses them in a template, in routes and in specs. */
export async function useFlags(app: App): Promise<void> {
  await cp(join(import.meta.dirname, 'fixtures/app'), join(app.cwd, app.root), { recursive: true });
  await rename(join(app.cwd, app.root, 'src/app/app.html'), sourcePath(app, 'app.html'));
  // The generated spec looks for it.
  const heading = app.kind.nx ? 'Welcome shop' : `Hello, ${basename(app.cwd)}`;
  await editSource(app, 'app.html', { replace: { Heading: heading } });
  if (app.kind.rendersOnServer) await renderOnRequest(app);
  if (app.kind.nx) await useFlagsInLibrary(app);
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

/** Follows the advice of `ng add`, and adds the page that the guide to `@defer` describes. */
async function renderOnRequest(app: App): Promise<void> {
  await editSource(app, 'app.routes.server.ts', {
    replace: { 'RenderMode.Prerender': 'RenderMode.Server' },
  });
  await cp(join(import.meta.dirname, 'fixtures/deferred'), sourcePath(app, '.'), {
    recursive: true,
  });
  await editSource(app, 'flagged-routes.ts', {
    imports: [`import { Product } from './product';`],
    replace: { 'Routes = [': `$&{ path: 'product', component: Product },` },
  });
  // From 22 on, incremental hydration is the default.
  if (app.kind.angular >= 22) return;
  await editSource(app, rootProvidersFile(app), {
    imports: [`import { withIncrementalHydration } from '@angular/platform-browser';`],
    replace: { 'provideClientHydration(': '$&withIncrementalHydration(), ' },
  });
}

function rootProvidersFile({ kind }: App): string {
  return kind.style === 'ng-module' ? 'app-module.ts' : 'app.config.ts';
}
