import { inject, PendingTasks, TransferState } from '@angular/core';
import { BuiltInSource } from '../sources/built-in-source';
import { hasAnswerFor, SourceState } from '../state/flag-state';
import { FlagStore } from '../state/flag-store';
import { FlagHooks } from '../state/hooks';
import { toJson } from '../to-json';
import { HandedAnswer, Handover, HANDOVER, identify } from './handover-format';
import { saveResults } from './saved-results';

/** Times a render by the flags, and writes them into the page. Runs in an injection context. */
export function joinServerRender(store: FlagStore, sources: readonly BuiltInSource[]): FlagHooks {
  holdRenderWhileBusy(store);
  inject(TransferState).onSerialize(HANDOVER, () => {
    const state = store.state();
    const handover: Handover = {
      ...identify(state.asker),
      answers: state.sources.map((source, index) =>
        handedAnswer(source, !!sources[index].isLive, store),
      ),
    };
    // A bigint in a value would fail the whole page.
    return JSON.parse(toJson(handover));
  });
  return {};
}

/** The initializer waits only for the first answers, not for those after a `setContext`. */
function holdRenderWhileBusy({ views }: FlagStore): void {
  const tasks = inject(PendingTasks);
  let release: (() => void) | undefined;
  views.subscribe(() => {
    if (views.value.isBusy) {
      release ??= tasks.add();
    } else {
      release?.();
      release = undefined;
    }
  });
}

function handedAnswer(
  source: SourceState,
  isAlwaysLive: boolean,
  { views, hooks }: FlagStore,
): HandedAnswer | null {
  const { asker, snapshot } = views.value;
  const { context, layers, now } = snapshot;
  if (!source.answer || !hasAnswerFor(source, asker)) return null;
  const results = saveResults(source.answer.flags, context, now)
    .filter(({ key }) => !layers.some(({ flags }) => flags.entries.get(key)?.info?.serverOnly))
    .map((saved) => ({
      ...saved,
      // It may name a server-only flag.
      result: { ...saved.result, unmet: undefined },
      // Only an override needs the variants that this user did not get.
      variants: hooks.some((each) => each.canOverride?.(saved.key)) ? saved.variants : undefined,
    }));
  const edge = results.reduce((first, { until = Infinity }) => Math.min(first, until), Infinity);
  return {
    results,
    until: edge < Infinity ? edge : undefined,
    isLive: isAlwaysLive || !!source.isOpen || !!source.error,
  };
}
