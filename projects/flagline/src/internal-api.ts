// `ngx-flagline` exports these again.
export { FeatureFlagModule } from './lib/template/feature-flag.module';
export { FeatureFlagService } from './lib/feature-flag.service';
export type {
  FeatureFlagTypes,
  FeatureFlagVariants,
  FlagCondition,
  FlagKey,
  FlagStatus,
  FlagValue,
  FlagValues,
  IfFlagIsNew,
  KnownKey,
} from './lib/flag-types';
export type { FeatureFlagOptions, FlagSource } from './lib/options';
export { provideFeatureFlags, providePlainFeatureFlags } from './lib/provide';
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
export { withErrorTracking } from './lib/features/tracking/with-error-tracking';
export { withTracking } from './lib/features/tracking/with-tracking';
export type { FlagEvent } from './lib/features/tracking/with-tracking';
export { withVisitorId } from './lib/features/visitor/with-visitor-id';
export { provideByFlag } from './lib/features/provide-by-flag';

// Shared with Flagline's other entry points. Any release may change these.
export { FlagOverrides } from './lib/features/overrides/flag-overrides';
export { variantsOf } from './lib/features/overrides/override-result';
export { watchExposures } from './lib/features/tracking/exposures';
export type { Exposure } from './lib/features/tracking/exposures';
export { toError, warn } from './lib/messages';
export { TEST_OPTIONS } from './lib/options';
export { injectBackground } from './lib/platform/background';
export { provideFlagsForSpec } from './lib/provide';
export { fingerprint } from './lib/same-data';
export type { BuiltInSource } from './lib/sources/built-in-source';
export { userIdOf } from './lib/state/asker';
export { FLAG_STORE } from './lib/state/flag-store';
export type { FlagPlugin, FlagStore } from './lib/state/flag-store';
export type { FlagView } from './lib/state/flag-view';
export { explain, takeSnapshot } from './lib/state/snapshot';
