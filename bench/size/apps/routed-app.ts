import {
  Component,
  EnvironmentProviders,
  Provider,
  provideZonelessChangeDetection,
} from '@angular/core';
import { bootstrapApplication } from '@angular/platform-browser';
import { provideRouter, Route, RouterLink, RouterOutlet } from '@angular/router';

@Component({
  selector: 'app-root',
  imports: [RouterLink, RouterOutlet],
  template: `<a routerLink="/beta">Beta</a><router-outlet />`,
})
class Root {}

/** The app that every size is measured in. Only its one page, and what that needs, differs. */
export function startRoutedApp(
  page: Route,
  ...providers: (Provider | EnvironmentProviders)[]
): void {
  bootstrapApplication(Root, {
    providers: [
      provideZonelessChangeDetection(),
      provideRouter([{ path: 'beta', ...page }]),
      ...providers,
    ],
  });
}
