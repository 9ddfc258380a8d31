import { inject, InjectionToken, Provider, ProviderToken, Type, untracked } from '@angular/core';
import { FeatureFlagService } from '../feature-flag.service';
import { FlagCondition } from '../flag-types';

/** A class, or a provider without its `provide`. */
export type FlagImplementation<T> =
  | Type<T>
  | { readonly useValue: T }
  | { readonly useFactory: () => T }
  | { readonly useExisting: ProviderToken<T> };

/** Provides `on` or `off` for `token`, by the flag's value when the token is first injected. */
export function provideByFlag<T>(
  token: ProviderToken<T>,
  choice: {
    readonly flag: FlagCondition;
    readonly on: FlagImplementation<NoInfer<T>>;
    readonly off: FlagImplementation<NoInfer<T>>;
  },
): Provider {
  const on = new InjectionToken<T>('on');
  const off = new InjectionToken<T>('off');
  const pick = (): T => {
    const flags = inject(FeatureFlagService);
    return inject(untracked(() => flags.isFeatureEnabled(choice.flag)) ? on : off);
  };
  return [
    providerOf(on, choice.on),
    providerOf(off, choice.off),
    { provide: token, useFactory: pick },
  ];
}

function providerOf<T>(
  provide: InjectionToken<T>,
  implementation: FlagImplementation<T>,
): Provider {
  return typeof implementation === 'function'
    ? { provide, useClass: implementation }
    : { provide, ...implementation };
}
