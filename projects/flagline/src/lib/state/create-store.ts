import { DestroyRef, inject, Injector, runInInjectionContext, untracked } from '@angular/core';
import { FlagContext } from 'ngx-flagline/core';
import { BehaviorSubject } from 'rxjs';
import { FlagStatus } from '../flag-types';
import { message, NO_CONTEXT, TIMED_OUT, toError, warn } from '../messages';
import { FLAG_OPTIONS } from '../setup';
import { injectBackground } from './background';
import { feedContext, userIdOf } from './context-feed';
import { FlagState, injectPublisher } from './flag-state';
import type { FlagStore } from './flag-store';
import { handOver } from './handover';
import { FLAG_PLUGINS, FlagHooks } from './plugin';
import { logProblems, readDocument } from './read-document';
import { fingerprint } from './same-data';
import { Layer, takeSnapshot } from './snapshot';
import {
  callSource,
  hasAnswerFor,
  isAnswered,
  recordFailure,
  slotsFor,
  SourceSlot,
} from './source-slot';

/** Runs in an injection context. It is a closure, since a bundler cannot shorten a class's names. */
export function createFlagStore(): FlagStore {
  const options = inject(FLAG_OPTIONS);
  const injector = inject(Injector);
  const background = injectBackground();
  // Its `destroyed` is true before any `ngOnDestroy` runs, and one of those may change the context.
  const lifetime = inject(DestroyRef);
  const hooks: FlagHooks = {};
  const slots = slotsFor(options.source);
  let contextOption = options.context;
  let context: FlagContext = typeof contextOption === 'object' ? { ...contextOption } : {};
  /** Undefined until the context is known. */
  let contextPrint: string | undefined;
  let user: string | undefined;
  let defaults: Layer | undefined;
  let ownError: Error | undefined;
  let readSignalContext: (() => void) | undefined;
  /** Set from the start of a wait until it is cleared, and so also once the deadline has passed. */
  let cancelDeadline: (() => void) | undefined;
  let isStarted = false;
  let openBatches = 0;

  const state = new BehaviorSubject<FlagState>({
    snapshot: takeSnapshot([], context, 0),
    status: 'loading',
    isBusy: true,
  });
  const publish = injectPublisher(state, hooks, () => update(true));
  const store: FlagStore = {
    options,
    hooks,
    slots,
    state,
    get context() {
      return context;
    },
    isLoading: true,
    catchUp,
    start,
    update,
    batch,
    setContext: (given) =>
      batch(() => {
        if (typeof contextOption !== 'function') contextOption = given;
        start();
        catchUp();
        applyContext(given);
      }),
    refresh: () =>
      batch(() => {
        catchUp();
        if (contextPrint || !store.isLoading) slots.forEach(ask);
      }),
  };

  function catchUp(): void {
    readSignalContext?.();
  }

  function start(): void {
    if (isStarted || lifetime.destroyed) return;
    isStarted = true;
    batch(() => {
      readSignalContext = runInInjectionContext(injector, () =>
        feedContext(contextOption, applyContext, failContext, () => contextPrint),
      );
    });
  }

  function batch(work: () => void): void {
    openBatches++;
    try {
      untracked(work);
    } finally {
      openBatches--;
      update();
    }
  }

  function update(isOutdated?: boolean): void {
    if (openBatches || lifetime.destroyed) return;
    if (contextPrint && !slots.some((slot) => slot.isPending && !hasAnswerFor(slot, user)))
      store.isLoading = false;
    const { isLoading } = store;
    for (const slot of slots) {
      // Another user's answer stays only while the new one is awaited.
      if (slot.answer && !hasAnswerFor(slot, user) && !(isLoading && slot.isPending)) standIn(slot);
    }

    const isBusy = isLoading || slots.some((slot) => slot.isPending);
    if (!isBusy) clearDeadline();
    else if (isStarted) cancelDeadline ??= background.later(expire, options.timeout);

    const layers = [defaults, ...slots.map((slot) => slot.answer)].filter((layer) => !!layer);
    const status = isLoading ? 'loading' : statusOf(slots);
    const error = slots.find((slot) => slot.error)?.error ?? ownError;
    publish(layers.reverse(), context, { status, error, isBusy }, isOutdated);
  }

  function applyContext(given: FlagContext | null | undefined): void {
    const next = enrich({ ...given });
    const nextUser = userIdOf(next);
    const print = fingerprint([next, nextUser]);
    if (print === contextPrint || lifetime.destroyed) return;
    batch(() => {
      if (nextUser !== user && !store.isLoading) {
        store.isLoading = true;
        clearDeadline();
      }
      [context, contextPrint, user] = [next, print, nextUser];
      for (const slot of slots) {
        if (!slot.answer) standIn(slot);
        const isSettledForAll =
          slot.source.shared && !slot.error && slot.call && (isAnswered(slot) || slot.isPending);
        if (!isSettledForAll) ask(slot);
        else if (isAnswered(slot)) hooks.remember?.(slot);
      }
    });
  }

  /** Carries on as a signed-out visitor: the last user's flags may no longer be right. */
  function failContext(error: unknown): void {
    fail(error);
    applyContext({});
    update();
  }

  function enrich(given: FlagContext): FlagContext {
    return hooks.enrich?.(given) ?? given;
  }

  function standIn(slot: SourceSlot): void {
    slot.answer = hooks.recall?.(slot);
    slot.owner = user;
  }

  function ask(slot: SourceSlot): void {
    if (lifetime.destroyed) return;
    // While loading, the one deadline holds however often sources are asked.
    if (!store.isLoading) clearDeadline();
    const onChange = (): void => {
      if (!slot.error && isAnswered(slot)) {
        ownError = undefined;
        hooks.remember?.(slot);
      }
      update();
    };
    background.run(() =>
      runInInjectionContext(injector, () => callSource(slot, context, onChange)),
    );
  }

  function clearDeadline(): void {
    cancelDeadline?.();
    cancelDeadline = undefined;
  }

  function expire(): void {
    const wait = `within ${options.timeout} ms`;
    if (!contextPrint) fail(message(NO_CONTEXT, `the context was not known ${wait}`));
    for (const slot of slots) {
      if (slot.isPending)
        recordFailure(slot, message(TIMED_OUT, `${slot.name} timed out: no answer ${wait}`));
    }
    store.isLoading = false;
    update();
  }

  function fail(thrown: unknown): void {
    ownError = toError(thrown);
    warn(ownError.message);
  }

  lifetime.onDestroy(() => {
    clearDeadline();
    for (const slot of slots) slot.call?.unsubscribe();
    state.complete();
  });
  try {
    const { environment } = options;
    const flags = readDocument(options.defaults ?? {}, 'defaults', { environment });
    logProblems(flags);
    defaults = { name: 'defaults', flags };
  } catch (error) {
    fail(error);
  }
  inject(FLAG_PLUGINS, { optional: true, self: true })?.forEach((plugin) => plugin(store));
  for (const slot of slots) slot.source.prepare?.(store);
  handOver(store);
  context = enrich(context);
  update(true);
  // Sources and the context function may inject whatever injects this store, so they cannot run
  // yet. The app initializer starts them; this covers providers on a route, where none runs.
  background.run(() => Promise.resolve().then(start));
  return store;
}

function statusOf(slots: readonly SourceSlot[]): FlagStatus {
  if (slots.every(({ answer, error }) => answer && answer.name !== 'cache' && !error))
    return 'ready';
  return slots.some((slot) => slot.answer) ? 'stale' : 'fallback';
}
