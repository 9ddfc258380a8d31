import { inject, InjectionToken } from '@angular/core';
import { logError, message, NOT_SET_UP, SET_UP_TWICE } from './messages';
import { FeatureFlagOptions, FLAG_SETUPS, TEST_OPTIONS } from './options';

declare const ngDevMode: unknown;

/** The options in force. */
export const FLAG_OPTIONS = new InjectionToken<FeatureFlagOptions>('', { factory: resolveOptions });

export function resolveOptions(): FeatureFlagOptions {
  const setups = inject(FLAG_SETUPS, { optional: true }) ?? [];
  const forTest = inject(TEST_OPTIONS, { optional: true });
  if (!forTest) {
    if (!setups.length) refuse(NOT_SET_UP, 'feature flags are not set up');
    if (setups.length > 1 || inject(FLAG_SETUPS, { optional: true, skipSelf: true })) {
      refuse(SET_UP_TWICE, 'feature flags are set up twice');
    }
  }
  return Object.assign({}, ...setups, forTest);
}

/** Stops a developer at once, but lets a released app carry on. */
function refuse(code: number, cause: string): void {
  if (typeof ngDevMode === 'undefined' || ngDevMode)
    throw new Error(`Flagline: ${message(code, cause)}`);
  logError(message(code, cause));
}
