import { DestroyRef, effect, inject, isSignal, untracked } from '@angular/core';
import { FlagContext } from 'ngx-flagline/core';
import { isObservable, Observable } from 'rxjs';
import { FeatureFlagOptions } from '../options';
import { toObservable } from './to-observable';

/**
 * Feeds the `context` option to `apply`, now and at each change. Runs in an injection context.
 * For a signal it gives a function that applies a change which its effect has not yet seen.
 */
export function feedContext(
  option: FeatureFlagOptions['context'],
  apply: (context: FlagContext | null | undefined) => void,
  fail: (error: unknown) => void,
  isKnown: () => unknown,
): (() => void) | undefined {
  try {
    const given = typeof option === 'function' && !isSignal(option) ? option() : option;
    if (!isSignal(given)) {
      const contexts = toObservable(given) as Observable<FlagContext>;
      // A promise gives only the first context, so a `setContext` in the meantime is newer.
      const isCurrent = (): boolean => isObservable(given) || !isKnown();
      const subscription = contexts.subscribe({
        next: (context) => isCurrent() && apply(context),
        error: (error) => isCurrent() && fail(error),
        complete: () => isKnown() || apply({}),
      });
      inject(DestroyRef).onDestroy(() => subscription.unsubscribe());
      return undefined;
    }
    let seen: unknown = feedContext;
    const catchUp = (): void => {
      let latest: unknown;
      let deliver: (value: never) => void = apply;
      try {
        latest = given();
      } catch (error) {
        [latest, deliver] = [error, fail];
      }
      if (latest !== seen) untracked(() => deliver((seen = latest) as never));
    };
    effect(catchUp);
    catchUp();
    return catchUp;
  } catch (error) {
    fail(error);
    return undefined;
  }
}

export function userIdOf({ user }: FlagContext): string | undefined {
  return user?.id == null ? undefined : `${user.id}`;
}
