import { DOCUMENT } from '@angular/common';
import { inject, TransferState } from '@angular/core';
import { injectBackground } from '../platform/background';
import { BuiltInSource } from '../sources/built-in-source';
import { isAnswered } from '../state/flag-state';
import { FlagPlugin, FlagStore } from '../state/flag-store';
import { FlagHooks } from '../state/hooks';
import { Layer } from '../state/snapshot';
import { HANDOVER, identify } from './handover-format';
import { restoreResults } from './saved-results';
import { joinServerRender } from './server-render';

declare const ngServerMode: unknown;

const SCHEDULE_LEAD = 30_000;

/** Hands the server's values to the browser. */
export function handOver(sources: readonly BuiltInSource[]): FlagPlugin {
  // A browser build drops the first branch.
  return (store) =>
    (typeof ngServerMode === 'undefined' || ngServerMode) && injectBackground().isServer
      ? joinServerRender(store, sources)
      : takeOver(store, sources);
}

function takeOver(store: FlagStore, sources: readonly BuiltInSource[]): FlagHooks {
  const background = injectBackground();
  const transfer = inject(TransferState);
  const handover = transfer.get(HANDOVER, null);
  // A store that a route creates later must not start from values of that age.
  transfer.remove(HANDOVER);
  if (handover?.answers.length !== sources.length) return {};
  // A prerendered page may be weeks old: it hydrates on its own values, and then asks.
  const isPrerendered = inject(DOCUMENT).querySelector('[ng-server-context=ssg]');
  const layers = handover.answers.map((handed): Layer | undefined =>
    handed ? { name: 'server', flags: restoreResults(handed.results) } : undefined,
  );

  /** Early, so that the rules are here in time; spread out, so that pages do not stampede. */
  function askBefore(moment: number, source: number): void {
    const delay = Math.max(0, moment - SCHEDULE_LEAD * (1 + Math.random()) - Date.now());
    const cancel = background.later(() => {
      if (!isAnswered(store.state().sources[source])) store.refresh();
    }, delay);
    store.views.subscribe({ complete: cancel });
  }

  return {
    shown: (source) => layers[source],
    standIn(source, asker) {
      const [layer, handed] = [layers[source], handover.answers[source]];
      if (!layer || !handed || store.state().isAskerKnown) return undefined;
      const { user, context } = identify(asker);
      if (user !== handover.user) return undefined;
      if (context !== handover.context || isPrerendered) return { ...layer, use: 'untilAnswered' };
      if (handed.until) askBefore(handed.until, source);
      return {
        ...layer,
        use: sources[source].canResume || !handed.isLive ? 'asAnswer' : 'untilAnswered',
      };
    },
  };
}
