import { ApplicationRef, mergeApplicationConfig, REQUEST } from '@angular/core';
import { bootstrapApplication, BootstrapContext } from '@angular/platform-browser';
import { provideServerRendering, RenderMode, ServerRoute, withRoutes } from '@angular/ssr';
import { shopConfig } from './config';
import { readSetup } from './setup';
import { Shop } from './shop';

const routes: ServerRoute[] = [
  { path: 'about', renderMode: RenderMode.Prerender },
  { path: 'sale', renderMode: RenderMode.Prerender },
  { path: '**', renderMode: RenderMode.Server },
];

export default function bootstrap(context: BootstrapContext): Promise<ApplicationRef> {
  const request = context.platformRef.injector.get(REQUEST, null);
  const config = mergeApplicationConfig(shopConfig(readSetup(request?.headers.get('cookie'))), {
    providers: [provideServerRendering(withRoutes(routes))],
  });
  return bootstrapApplication(Shop, config, context);
}
