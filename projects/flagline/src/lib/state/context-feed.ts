import { computed, DestroyRef, effect, inject, isSignal, Signal, untracked } from '@angular/core';
import { FlagContext } from 'ngx-flagline/core';
import { isObservable, Observable } from 'rxjs';
import { FeatureFlagOptions, MaybeContext } from '../options';
import { toObservable } from '../platform/to-observable';

export interface ContextSink {
  apply(context: MaybeContext): void;
  fail(error: unknown): void;
  /** True once there has been a context, from this feed or from `setContext`. */
  isKnown(): boolean;
}

/**
 * Feeds the `context` option to `sink`, now and at each change. Runs in an injection context.
 * For a signal it gives a function that applies a change which its effect has not yet seen.
 */
export function feedContext(
  option: FeatureFlagOptions['context'],
  sink: ContextSink,
): (() => void) | undefined {
  try {
    const given = typeof option === 'function' && !isSignal(option) ? option() : option;
    if (isSignal(given)) return followSignal(given as Signal<MaybeContext>, sink);
    followStream(toObservable(given) as Observable<FlagContext>, isObservable(given), sink);
  } catch (error) {
    sink.fail(error);
  }
  return undefined;
}

function followStream(
  contexts: Observable<FlagContext>,
  isOngoing: boolean,
  sink: ContextSink,
): void {
  // A promise gives only the first context, so a `setContext` in the meantime is newer.
  const isCurrent = (): boolean => isOngoing || !sink.isKnown();
  const subscription = contexts.subscribe({
    next(context) {
      if (isCurrent()) sink.apply(context);
    },
    error(error) {
      if (isCurrent()) sink.fail(error);
    },
    complete() {
      if (!sink.isKnown()) sink.apply({});
    },
  });
  inject(DestroyRef).onDestroy(() => subscription.unsubscribe());
}

function followSignal(context: Signal<MaybeContext>, sink: ContextSink): () => void {
  // A new object for each change of the signal, whether that gives a value or an error.
  const outcome = computed(() => {
    try {
      return { value: context() };
    } catch (error) {
      return { error };
    }
  });
  let delivered: object | undefined;
  function catchUp(): void {
    const latest = outcome();
    if (latest === delivered) return;
    delivered = latest;
    untracked(() => ('error' in latest ? sink.fail(latest.error) : sink.apply(latest.value)));
  }
  effect(catchUp);
  catchUp();
  return catchUp;
}
