import { inject, InjectionToken } from '@angular/core';
import { FLAG_OPTIONS } from '../setup';
import { createFlagStore } from './create-store';
import { FLAG_STORE, FlagStore } from './flag-store';

/** Keeps an app that has no set-up running, with every flag off. */
const EMPTY_STORE = new InjectionToken<FlagStore>('', {
  factory: () => createFlagStore(inject(FLAG_OPTIONS)),
});

export function injectStore(): FlagStore {
  return inject(FLAG_STORE, { optional: true }) ?? inject(EMPTY_STORE);
}
