import { Provider } from '@angular/core';
import { FlagFeature } from '../provide';
import { FLAG_PLUGINS, FlagPlugin } from '../state/flag-store';

export function pluginFeature(plugin: FlagPlugin, ...providers: Provider[]): FlagFeature {
  return { ɵproviders: [{ provide: FLAG_PLUGINS, useValue: plugin, multi: true }, providers] };
}
