import { EventType, Route, Router } from '@angular/router';
import { filter, take } from 'rxjs';
import { logError, message, NO_OTHER_ROUTE } from '../messages';
import { currentNavigation } from './current-navigation';
import { endsNavigation } from './redirect-trail';
import { Refusal } from './route-flags';
import { EVICTION } from './route-watch';

/** Angular's NG04002. */
const NO_MATCH = 4002;

/** Development only: names the flag if the navigation that `canMatch` refused finds no other route. */
export function explainIfUnmatched(router: Router, { route }: Refusal): void {
  // An eviction has somewhere else to go.
  if (currentNavigation(router)?.extras?.info === EVICTION) return;
  const ends = router.events?.pipe(
    filter((event) => event.type === EventType.NavigationCancel || endsNavigation(event)),
    take(1),
  );
  ends?.subscribe((event) => {
    if (event.type !== EventType.NavigationError || event.error?.code !== NO_MATCH) return;
    const flag = JSON.stringify(route.data!['requiredFeatureFlag']);
    const cause = `route "${(route as Route).path}" requires the flag ${flag}, and no other route matches ${event.url}`;
    logError(message(NO_OTHER_ROUTE, cause));
  });
}
