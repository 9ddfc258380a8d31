import { untracked } from '@angular/core';
import { FlagContext } from 'ngx-flagline/core';
import { BehaviorSubject, filter, map, take } from 'rxjs';
import { OptionsInForce } from '../options';
import { injectBackground } from '../platform/background';
import { injectLifetime } from '../platform/lifetime';
import { announce } from './announce';
import { injectContextInput } from './context-input';
import { injectEffects } from './effects';
import { StoreEvent } from './events';
import { initialState } from './flag-state';
import { FlagPlugin, FlagStore } from './flag-store';
import { viewOf } from './flag-view';
import { firstOf, FlagHooks } from './hooks';
import { injectPublisher } from './publisher';
import { Layer, takeSnapshot } from './snapshot';
import { Supplier } from './supplier';
import { transition } from './transition';

export interface StoreParts {
  readonly suppliers?: readonly Supplier[];
  readonly defaults?: Layer | Error;
  readonly plugins?: readonly FlagPlugin[];
}

/** The shell around the state: it passes events to `transition`, and acts on the result. Runs in an injection context. */
export function createFlagStore(
  options: OptionsInForce,
  { suppliers = [], defaults, plugins = [] }: StoreParts = {},
): FlagStore {
  // Its `destroyed` is true before any `ngOnDestroy` runs, and one of those may change the context.
  const lifetime = injectLifetime();
  const hooks: FlagHooks[] = [];
  const context = injectContextInput(options, hooks, () => state, dispatch);
  const effects = injectEffects(suppliers, options.timeout, () => state, dispatch);
  let state = initialState(suppliers, context.presumedAsker());
  let isStarted = false;
  let openBatches = 0;
  const views = new BehaviorSubject(viewOf(state, takeSnapshot([], {}, 0)));
  const defaultLayers = defaults && !(defaults instanceof Error) ? [defaults] : [];
  const publisher = injectPublisher(views, defaultLayers, hooks, redecide);

  function dispatch(...events: StoreEvent[]): void {
    batch(() => {
      const before = state;
      state = events.reduce(transition, state);
      announce(before, state, hooks);
      effects.syncCalls();
    });
  }

  function batch(work: () => void): void {
    if (lifetime.destroyed) return;
    // A read in a template or a computed can get here through catchUp.
    untracked(() => {
      openBatches++;
      try {
        work();
      } finally {
        openBatches--;
        if (!openBatches && !lifetime.destroyed) flush();
      }
    });
  }

  function flush(): void {
    if (isStarted) effects.syncDeadline();
    publisher.publish(state);
  }

  function start(first?: FlagContext): void {
    if (isStarted) return;
    isStarted = true;
    batch(() => {
      for (const each of hooks) each.onStart?.();
      context.start(first);
    });
  }

  function redecide(): void {
    batch(publisher.invalidate);
  }

  const store: FlagStore = {
    options,
    hooks,
    views,
    state: () => state,
    when: (test) =>
      views.pipe(
        map(() => {
          untracked(context.catchUp);
          return views.value;
        }),
        filter((view) => !!test(view)),
        take(1),
      ),
    catchUp: context.catchUp,
    start,
    join: (plugin) => hooks.push(plugin(store)),
    setContext: (given) =>
      batch(() => {
        start(given ?? {});
        context.catchUp();
        context.apply(given);
      }),
    refresh: () =>
      batch(() => {
        context.catchUp();
        dispatch({ type: 'refreshWanted' });
      }),
    restart: () => dispatch({ type: 'restarted' }),
    redecide,
    batch,
  };

  batch(() => {
    plugins.forEach(store.join);
    const shown = (source: number): Layer | undefined =>
      firstOf(hooks, (each) => each.shown?.(source));
    state = initialState(suppliers, context.presumedAsker(), shown);
    if (defaults instanceof Error) dispatch({ type: 'setUpFailed', error: defaults });
  });
  lifetime.onDestroy(() => {
    effects.stop();
    views.complete();
  });
  // Sources and the context function may inject whatever injects this store, so they cannot run
  // yet. The app initializer starts them; this covers providers on a route, where none runs.
  injectBackground().run(() => Promise.resolve().then(() => start()));
  return store;
}
