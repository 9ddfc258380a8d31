import { inject, Injector, runInInjectionContext } from '@angular/core';
import { FlagContext } from 'ngx-flagline/core';
import { toError } from '../messages';
import { FeatureFlagOptions, MaybeContext } from '../options';
import { Asker, describeAsker, shallowCopy } from './asker';
import { feedContext } from './context-feed';
import { StoreEvent } from './events';
import { FlagState, hasAnswerFor } from './flag-state';
import { firstOf, FlagHooks } from './hooks';

/** Turns the `context` option and `setContext` into events. */
export interface ContextInput {
  /** Whom flags are read for before the start. */
  presumedAsker(): Asker;
  /** Begins to follow the option. A `first` context takes the place of one that is a plain object. */
  start(first?: FlagContext): void;
  catchUp(): void;
  apply(context: MaybeContext): void;
}

/** Runs in an injection context. */
export function injectContextInput(
  { context: option, identity }: FeatureFlagOptions,
  hooks: readonly FlagHooks[],
  current: () => FlagState,
  dispatch: (...events: StoreEvent[]) => void,
): ContextInput {
  const injector = inject(Injector);
  let catchUpWithSignal: (() => void) | undefined;

  function enrich(given: MaybeContext): FlagContext {
    return hooks.reduce((context, each) => each.enrich?.(context) ?? context, shallowCopy(given));
  }

  /** No event if the context is the same as before. */
  function changeTo(given: MaybeContext): StoreEvent[] {
    const asker = describeAsker(enrich(given), identity);
    const { asker: last, isAskerKnown, sources } = current();
    if (isAskerKnown && asker.print === last.print && asker.identity === last.identity) return [];
    const standIns = sources.map((source, index) =>
      hasAnswerFor(source, asker)
        ? undefined
        : firstOf(hooks, (each) => each.standIn?.(index, asker)),
    );
    return [{ type: 'contextChanged', asker, standIns }];
  }

  /** Carries on as a signed-out visitor: the last user's flags may no longer be right. */
  function failWith(error: unknown): StoreEvent[] {
    return [{ type: 'setUpFailed', error: toError(error) }, ...changeTo({})];
  }

  function eventsFor(given: MaybeContext): StoreEvent[] {
    try {
      return changeTo(given);
    } catch (error) {
      return failWith(error);
    }
  }

  function apply(given: MaybeContext): void {
    dispatch(...eventsFor(given));
  }

  return {
    presumedAsker(): Asker {
      try {
        return describeAsker(enrich(typeof option === 'object' ? option : {}));
      } catch {
        // The start reads it again, and reports the failure.
        return describeAsker(enrich({}));
      }
    },
    start(first): void {
      catchUpWithSignal = runInInjectionContext(injector, () =>
        feedContext(typeof option === 'function' ? option : (first ?? option), {
          apply,
          fail: (error) => dispatch(...failWith(error)),
          isKnown: () => current().isAskerKnown,
        }),
      );
    },
    catchUp: () => catchUpWithSignal?.(),
    apply,
  };
}
