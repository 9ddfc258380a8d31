import {
  EnvironmentProviders,
  inject,
  makeEnvironmentProviders,
  ModuleWithProviders,
  NgModule,
} from '@angular/core';
import { FeatureFlagModule, FeatureFlagOptions } from 'ngx-flagline';
import { provideFlagsForSpec, TEST_OPTIONS } from 'ngx-flagline/internal/angular';
import { FeatureFlagController, INITIAL_FLAGS, TestSources } from './feature-flag-controller';
import { TestFlags } from './test-flags';

export type TestFlagOptions = Pick<
  FeatureFlagOptions,
  'context' | 'defaults' | 'environment' | 'identity'
>;

/**
 * The real service with its source swapped: synchronous, with no HTTP and no timers. It also
 * replaces the source of an app's own set-up, if the spec imports that.
 */
export function provideFeatureFlagsTesting(
  flags: TestFlags = {},
  options: TestFlagOptions = {},
): EnvironmentProviders {
  return makeEnvironmentProviders([
    provideFlagsForSpec(),
    { provide: INITIAL_FLAGS, useValue: flags },
    TestSources,
    FeatureFlagController,
    {
      provide: TEST_OPTIONS,
      useFactory: (): FeatureFlagOptions => ({
        ...options,
        source: inject(TestSources).sources,
        timeout: Infinity,
        blocking: false,
      }),
    },
  ]);
}

/** `provideFeatureFlagsTesting` as a module, which also brings the directive and the pipe. */
@NgModule({ exports: [FeatureFlagModule] })
export class FeatureFlagTestingModule {
  static withFlags(
    flags?: TestFlags,
    options?: TestFlagOptions,
  ): ModuleWithProviders<FeatureFlagTestingModule> {
    return {
      ngModule: FeatureFlagTestingModule,
      providers: [provideFeatureFlagsTesting(flags, options)],
    };
  }
}
