import { DOCUMENT, inject, makeStateKey, TransferState } from '@angular/core';
import { Evaluation, FlagContext, ɵdecidedFlags as decidedFlags } from 'ngx-flagline/core';

import { Background } from './background';
import { userIdOf } from './context-feed';
import { digest } from './digest';
import type { FlagStore } from './flag-store';
import { fingerprint } from './same-data';

declare const ngServerMode: boolean | undefined;

/** What a server-rendered page tells the browser: results for its own user, and never rules. */
interface Handover {
  readonly user: string;
  readonly context: string;
  /** One for each source; null where the server had no answer. */
  readonly answers: readonly (HandedAnswer | null)[];
}

interface HandedAnswer {
  readonly results: readonly (readonly [string, Evaluation])[];
  /** When a schedule may change them. JSON turns Infinity into null. */
  readonly until: number | null;
  /** The source was still open, so it may have more to say. */
  readonly isLive: boolean;
}

const KEY = /* @__PURE__ */ makeStateKey<Handover>('flagline');

/** Equal to no user's id, so that a handed answer is dropped unless it is found to be theirs. */
const SOMEONE = '\0';

/** Hands the server's values to the browser. Runs in an injection context. */
export function handOver(store: FlagStore): void {
  const transfer = inject(TransferState);
  const background = inject(Background);
  if (background.isServer) {
    // A browser build drops this branch.
    if (typeof ngServerMode === 'undefined' || ngServerMode)
      transfer.onSerialize(KEY, () => write(store));
    return;
  }
  const handover = transfer.get(KEY, null);
  if (handover?.answers.length !== store.slots.length) return;
  // A prerendered page may be weeks old: it hydrates on its own values, and then asks.
  const isPrerendered = !!inject(DOCUMENT).querySelector('[ng-server-context=ssg]');

  store.slots.forEach((slot, index) => {
    const handed = handover.answers[index];
    if (!handed) return;
    slot.answer = { name: 'server', flags: decidedFlags(handed.results) };
    slot.owner = SOMEONE;
    slot.isPending = true;
    slot.adopt = (context) => {
      const { user, context: print } = identify(context);
      if (user === handover.user) slot.owner = userIdOf(context);
      if (print !== handover.context || isPrerendered) return false;
      if (handed.until) {
        const cancel = background.later(() => store.refresh(), handed.until - Date.now());
        store.state.subscribe({ complete: cancel });
      }
      return slot.source.canResume || !handed.isLive;
    };
  });
}

function write({ slots, state }: FlagStore): Handover {
  const { snapshot } = state.value;
  const answers = slots.map(({ answer, call, source }): HandedAnswer | null => {
    if (!answer) return null;
    const isPublic = (key: string): boolean =>
      !snapshot.layers.some(({ flags }) => flags.describe(key)?.serverOnly);
    const results = answer.flags.keys.filter(isPublic).map((key) => {
      // `unmet` is left out, since it may name a server-only flag.
      const { unmet: _, ...evaluation } = snapshot.evaluate(key, answer);
      return [key, evaluation] as const;
    });
    return {
      results,
      until: answer.flags.nextChange(snapshot.now),
      isLive: !call?.closed || !!source.isLive,
    };
  });
  return { ...identify(snapshot.context), answers };
}

function identify(context: FlagContext): Pick<Handover, 'user' | 'context'> {
  return { user: digest(`${userIdOf(context)}`), context: digest(fingerprint(context)) };
}
