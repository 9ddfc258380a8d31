// `ngx-flagline` exports these again.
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

// Shared with Flagline's other entry points. Any release may change these.
export { TEST_OPTIONS } from './lib/options';
export { FLAG_STORE } from './lib/state/flag-store';
export type { FlagStore } from './lib/state/flag-store';
export { explain, takeSnapshot } from './lib/state/snapshot';
export { FlagOverrides } from './lib/features/overrides/flag-overrides';
export { variantsOf } from './lib/features/overrides/override-result';
export { exposuresOf } from './lib/features/tracking/exposures';
export type { Exposure } from './lib/features/tracking/exposures';
export { toError } from './lib/messages';
export { warn } from './lib/messages';
export type { BuiltInSource } from './lib/options';
export { injectBackground } from './lib/state/background';
export { userIdOf } from './lib/state/context-feed';
export { fingerprint } from './lib/state/same-data';
