import { inject } from '@angular/core';
import { FlagKey } from '../../flag-types';
import { FlagFeature } from '../../provide';
import { pluginFeature } from '../plugin-feature';
import { ALLOWED_OVERRIDES, FlagOverrides } from './flag-overrides';

/**
 * Lets testers set flags with `?ff=a,!b,banner:bold`, remembered until `?ff=reset`. Anyone can send
 * such a link, so a production build takes only the keys in `allow`.
 */
export function withOverrides({
  allow = [],
}: { readonly allow?: readonly FlagKey[] | 'all' } = {}): FlagFeature {
  return pluginFeature((store) => inject(FlagOverrides).attach(store), FlagOverrides, {
    provide: ALLOWED_OVERRIDES,
    useValue: allow,
    multi: true,
  });
}
