import { DOCUMENT, inject, TransferState } from '@angular/core';
import { injectBackground } from './background';
import { userIdOf } from './context-feed';
import type { FlagStore } from './flag-store';
import { HANDOVER, identify } from './handover-format';
import { restoreResults } from './saved-results';
import { joinServerRender } from './server-render';
import { isAnswered } from './source-slot';

declare const ngServerMode: unknown;

/** Equal to no user's id, so that a handed answer is dropped unless it is found to be theirs. */
const SOMEONE = '\0';

const EDGE_LEAD = 30_000;

/** Hands the server's values to the browser. Runs in an injection context. */
export function handOver(store: FlagStore): void {
  const background = injectBackground();
  // A browser build drops this branch.
  if ((typeof ngServerMode === 'undefined' || ngServerMode) && background.isServer)
    return joinServerRender(store);

  const transfer = inject(TransferState);
  const handover = transfer.get(HANDOVER, null);
  // A store that a route creates later must not start from values of that age.
  transfer.remove(HANDOVER);
  if (handover?.answers.length !== store.slots.length) return;
  // A prerendered page may be weeks old: it hydrates on its own values, and then asks.
  const isPrerendered = inject(DOCUMENT).querySelector('[ng-server-context=ssg]');

  store.slots.forEach((slot, index) => {
    const handed = handover.answers[index];
    if (!handed) return;
    slot.answer = { name: 'server', flags: restoreResults(handed.results) };
    slot.owner = SOMEONE;
    slot.isPending = true;
    slot.adopt = (context) => {
      const { user, context: print } = identify(context);
      if (user === handover.user) slot.owner = userIdOf(context);
      if (print !== handover.context || isPrerendered) return false;
      if (handed.until) {
        // Early, so that the rules are here at the edge; spread out, so that pages do not stampede.
        const cancel = background.later(
          () => isAnswered(slot) || store.refresh(),
          Math.max(0, handed.until - EDGE_LEAD * (1 + Math.random()) - Date.now()),
        );
        store.state.subscribe({ complete: cancel });
      }
      return slot.source.canResume || !handed.isLive;
    };
  });
}
