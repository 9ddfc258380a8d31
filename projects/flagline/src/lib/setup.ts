import { inject, InjectionToken } from '@angular/core';
import { logError, message, NOT_SET_UP, SET_UP_TWICE, warn } from './messages';
import { FLAG_SETUPS, OptionsInForce, TEST_OPTIONS } from './options';

declare const ngDevMode: unknown;

const DEFAULT_TIMEOUT = 3000;

export const FLAG_OPTIONS = new InjectionToken<OptionsInForce>('', { factory: resolveOptions });

export function resolveOptions(): OptionsInForce {
  const setups = inject(FLAG_SETUPS, { optional: true }) ?? [];
  const forTest = inject(TEST_OPTIONS, { optional: true });
  if (!forTest) {
    // Neither stops the app: a library or a remote cannot choose what its host sets up.
    if (!setups.length) logError(message(NOT_SET_UP, 'feature flags are not set up'));
    if (typeof ngDevMode === 'undefined' || ngDevMode) {
      if (setups.length > 1 || inject(FLAG_SETUPS, { optional: true, skipSelf: true }))
        warn(message(SET_UP_TWICE, 'feature flags are set up twice'));
    }
  }
  const options = Object.assign({}, ...setups.map(({ options }) => options), forTest);
  // NaN, as from a setting that is missing, must not mean a wait without end.
  const timeout = Math.max(0, options.timeout ?? NaN);
  return { ...options, timeout: timeout >= 0 ? timeout : DEFAULT_TIMEOUT };
}
