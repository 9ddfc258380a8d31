import { ModuleWithProviders, NgModule } from '@angular/core';
import { FeatureFlagOptions } from '../options';
import { FlagFeature, provideFeatureFlags } from '../provide';
import { FeatureFlagDirective } from './feature-flag.directive';
import { FeatureFlagPipe } from './feature-flag.pipe';

/** The directive and the pipe. Import it with `forRoot()` in the root module, and bare elsewhere. */
@NgModule({
  imports: [FeatureFlagDirective, FeatureFlagPipe],
  exports: [FeatureFlagDirective, FeatureFlagPipe],
})
export class FeatureFlagModule {
  /** Takes the same arguments as `provideFeatureFlags`. */
  static forRoot(
    options?: FeatureFlagOptions,
    ...features: FlagFeature[]
  ): ModuleWithProviders<FeatureFlagModule> {
    return { ngModule: FeatureFlagModule, providers: [provideFeatureFlags(options, ...features)] };
  }
}
