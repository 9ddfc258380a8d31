import { Navigation, Router } from '@angular/router';

/** Angular 20 added `abort`. */
type AnyNavigation = Omit<Navigation, 'abort'> & { abort?(): void };

/** Angular 20.2 put the first in place of the second. A spec's mock may have neither. */
interface AnyRouter {
  currentNavigation?(): AnyNavigation | null;
  getCurrentNavigation?(): AnyNavigation | null;
}

export function currentNavigation(router: Router): AnyNavigation | undefined {
  const anyRouter: AnyRouter = router;
  return anyRouter.currentNavigation?.() ?? anyRouter.getCurrentNavigation?.() ?? undefined;
}
