import { inject, PendingTasks, TransferState } from '@angular/core';
import { userIdOf } from './context-feed';
import type { FlagStore } from './flag-store';
import { HandedAnswer, HANDOVER, identify } from './handover-format';
import { saveResults } from './saved-results';
import { hasAnswerFor, SourceSlot } from './source-slot';

/** Times a render by the flags, and writes them into the page. Runs in an injection context. */
export function joinServerRender(store: FlagStore): void {
  const tasks = inject(PendingTasks);
  let release: (() => void) | undefined;
  store.state.subscribe(({ isBusy }) => {
    // The initializer waits only for the first answers, not for those after a `setContext`.
    if (isBusy) return void (release ??= tasks.add());
    // A request through HttpClient would hold the render past the deadline.
    for (const slot of store.slots) if (slot.error) slot.call?.unsubscribe();
    release?.();
    release = undefined;
  });
  inject(TransferState).onSerialize(HANDOVER, () => ({
    ...identify(store.state.value.snapshot.context),
    answers: store.slots.map((slot) => handedAnswer(slot, store)),
  }));
}

function handedAnswer(slot: SourceSlot, { state, hooks }: FlagStore): HandedAnswer | null {
  const { context, layers, now } = state.value.snapshot;
  if (!slot.answer || !hasAnswerFor(slot, userIdOf(context))) return null;
  const results = saveResults(slot.answer.flags, context, now)
    .filter(({ key }) => !layers.some(({ flags }) => flags.entries.get(key)?.info?.serverOnly))
    .map((saved) => ({
      ...saved,
      // It may name a server-only flag.
      result: { ...saved.result, unmet: undefined },
      // Only an override needs the variants that this user did not get.
      variants: hooks.canOverride?.(saved.key) ? saved.variants : undefined,
    }));
  const edge = results.reduce((first, { until = Infinity }) => Math.min(first, until), Infinity);
  return {
    results,
    until: edge < Infinity ? edge : undefined,
    isLive: !slot.call?.closed || !!slot.error || !!slot.source.isLive,
  };
}
