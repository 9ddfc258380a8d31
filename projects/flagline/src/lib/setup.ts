import { inject, InjectionToken } from '@angular/core';
import { logError, message, NOT_SET_UP, SET_UP_TWICE } from './messages';
import { FLAG_SETUPS, OptionsInForce, TEST_OPTIONS } from './options';

declare const ngDevMode: unknown;

const DEFAULT_TIMEOUT = 3000;

export const FLAG_OPTIONS = new InjectionToken<OptionsInForce>('', { factory: resolveOptions });

export function resolveOptions(): OptionsInForce {
  const setups = inject(FLAG_SETUPS, { optional: true }) ?? [];
  const forTest = inject(TEST_OPTIONS, { optional: true });
  if (!forTest) {
    const missing = !setups.length && message(NOT_SET_UP, 'feature flags are not set up');
    // A mistake stops a developer at once, but lets a released app carry on.
    if (typeof ngDevMode === 'undefined' || ngDevMode) {
      if (missing) throw new Error(`Flagline: ${missing}`);
      if (setups.length > 1 || inject(FLAG_SETUPS, { optional: true, skipSelf: true }))
        throw new Error(`Flagline: ${message(SET_UP_TWICE, 'feature flags are set up twice')}`);
    }
    if (missing) logError(missing);
  }
  const options = Object.assign({}, ...setups.map(({ options }) => options), forTest);
  // NaN, as from a setting that is missing, must not mean a wait without end.
  const timeout = Math.max(0, options.timeout ?? NaN);
  return { ...options, timeout: timeout >= 0 ? timeout : DEFAULT_TIMEOUT };
}
