import { inject, Injector, runInInjectionContext } from '@angular/core';
import { Subscription } from 'rxjs';
import { injectBackground } from '../platform/background';
import { StoreEvent } from './events';
import { FlagState, isBusy } from './flag-state';
import { Supplier } from './supplier';

/** The subscriptions and the timer that a state implies. */
export interface Effects {
  /** Makes the calls that the current state has and that were not made yet, and drops older ones. */
  syncCalls(): void;
  /** Has the current deadline's timer run while anything is awaited. */
  syncDeadline(): void;
  stop(): void;
}

/** Runs in an injection context. */
export function injectEffects(
  suppliers: readonly Supplier[],
  timeout: number,
  current: () => FlagState,
  dispatch: (event: StoreEvent) => void,
): Effects {
  const injector = inject(Injector);
  const background = injectBackground();
  const calls = suppliers.map(() => ({ call: 0, subscription: new Subscription() }));
  let timer: { readonly deadline: number; readonly cancel: () => void } | undefined;

  function syncCall(supplier: Supplier, source: number): void {
    // Read for each source, since the one before it may have answered or changed the context.
    const { asker, sources } = current();
    const { call, isResuming = false } = sources[source];
    const previous = calls[source];
    if (previous.call === call) return;
    const subscription = new Subscription();
    calls[source] = { call, subscription };
    previous.subscription.unsubscribe();
    const answers = runInInjectionContext(injector, () => supplier.call(asker.context, isResuming));
    subscription.add(
      answers.subscribe({
        next: (answer) =>
          dispatch(
            answer instanceof Error
              ? { type: 'failed', source, call, error: answer }
              : { type: 'answered', source, call, flags: answer },
          ),
        complete: () => dispatch({ type: 'ended', source, call }),
      }),
    );
  }

  function cancelTimer(): void {
    timer?.cancel();
    timer = undefined;
  }

  return {
    syncCalls(): void {
      background.run(() => suppliers.forEach(syncCall));
      // On a server, a request through HttpClient would hold the render past the deadline.
      if (!background.isServer || isBusy(current())) return;
      current().sources.forEach(({ error }, source) => {
        if (error) calls[source].subscription.unsubscribe();
      });
    },
    syncDeadline(): void {
      const { deadline } = current();
      if (timer?.deadline !== deadline || !isBusy(current())) cancelTimer();
      if (timer || !isBusy(current())) return;
      const cancel = background.later(() => dispatch({ type: 'deadlinePassed', timeout }), timeout);
      timer = { deadline, cancel };
    },
    stop(): void {
      cancelTimer();
      for (const { subscription } of calls) subscription.unsubscribe();
    },
  };
}
