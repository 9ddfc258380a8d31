export type { FlagContext, FlagDocument } from 'ngx-flagline/core';

export { FeatureFlagModule } from './lib/feature-flag.module';
export { FeatureFlagService } from './lib/feature-flag.service';
export type {
  FeatureFlagTypes,
  FlagCondition,
  FlagKey,
  FlagStatus,
  FlagValue,
  FlagValues,
} from './lib/flag-types';
export type { FeatureFlagOptions, FlagSource } from './lib/options';
export { provideFeatureFlags } from './lib/provide';
export type { FlagFeature } from './lib/provide';
export type { FlagExplanation } from './lib/state/snapshot';

export { FeatureFlagDirective } from './lib/template/feature-flag.directive';
export { FeatureFlagPipe } from './lib/template/feature-flag.pipe';

export { FeatureFlagGuard, featureFlagGuard } from './lib/routing/feature-flag.guard';
export { FeatureFlagPreloadingStrategy } from './lib/routing/preloading-strategy';
export { withRouteEviction } from './lib/routing/route-eviction';
export type { FeatureFlagRouteData } from './lib/routing/route-flags';

export { httpSource } from './lib/sources/http-source';
export { ofrepSource } from './lib/sources/ofrep/ofrep-source';

export { withCache } from './lib/features/cache';
export { withOverrides } from './lib/features/overrides/with-overrides';
export { httpSink } from './lib/features/tracking/http-sink';
export { withTracking } from './lib/features/tracking/with-tracking';
export type { FlagEvent } from './lib/features/tracking/with-tracking';
export { withVisitorId } from './lib/features/visitor-id';
export { provideByFlag } from './lib/features/provide-by-flag';

export * from './private-api';
