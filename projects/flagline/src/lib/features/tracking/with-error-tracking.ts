import {
  DestroyRef,
  ErrorHandler,
  inject,
  InjectionToken,
  Injector,
  provideEnvironmentInitializer,
} from '@angular/core';
import { FeatureFlagService } from '../../feature-flag.service';
import { ERRORS_NOT_TRACKED, message, toError, warn } from '../../messages';
import { injectBackground } from '../../platform/background';
import { FlagFeature } from '../../provide';
import { pluginFeature } from '../plugin-feature';
import { watchAssignments } from './assignments';

/** Counted from the last exposure, so that earlier errors cannot hide those that a flag causes. */
const MAX_IN_A_ROW = 10;

interface Tally {
  inARow: number;
}

/**
 * Records each error that reaches Angular's `ErrorHandler` as the conversion `error`, with no
 * message or stack. It needs `withTracking`.
 */
export function withErrorTracking(): FlagFeature {
  const tallyToken = new InjectionToken<Tally>('', { factory: () => ({ inARow: 0 }) });
  const { ɵproviders } = pluginFeature((store) => {
    const tally = inject(tallyToken);
    return {
      ...watchAssignments(store, () => (tally.inARow = 0)),
      onStart(): void {
        if (!store.hooks.some(({ onTrack }) => onTrack)) warnOf('withTracking() is missing');
      },
    };
  });
  // Not in the plugin, since the app's handler may itself inject the flags.
  const start = provideEnvironmentInitializer(() => trackErrors(inject(tallyToken)));
  return { ɵproviders: [...ɵproviders, start] };
}

function trackErrors(tally: Tally): void {
  // A server render sends no exposures, and its handler may be shared by many users' renders.
  if (injectBackground().isServer) return;
  const injector = inject(Injector);
  const handler = inject(ErrorHandler, { optional: true });
  let isDestroyed = false;
  inject(DestroyRef).onDestroy(() => (isDestroyed = true));

  function onError(): void {
    if (isDestroyed || tally.inARow++ >= MAX_IN_A_ROW) return;
    try {
      injector.get(FeatureFlagService).track('error');
    } catch (error) {
      warnOf(toError(error).message);
    }
  }

  if (!handler || !listenTo(handler, onError)) warnOf('the ErrorHandler is missing or frozen');
}

/** Wraps the instance. A provider would replace the app's own handler, or be replaced by it. */
function listenTo(handler: ErrorHandler, onError: () => void): boolean {
  // One method may pass its error on to the other.
  let isHandling = false;

  function wrap(name: string): boolean {
    const method: unknown = Reflect.get(handler, name);
    if (typeof method !== 'function') return false;
    return Reflect.set(handler, name, (...given: unknown[]): unknown => {
      if (isHandling) return method.apply(handler, given);
      isHandling = true;
      try {
        // First, as a handler may throw the error again.
        onError();
        return method.apply(handler, given);
      } finally {
        isHandling = false;
      }
    });
  }

  // Angular 22 calls this one instead, if the handler has it, for an error that a boundary caught.
  wrap('onViewError');
  return wrap('handleError');
}

function warnOf(cause: string): void {
  warn(message(ERRORS_NOT_TRACKED, `errors are not tracked: ${cause}`));
}
