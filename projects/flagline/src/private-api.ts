// Shared with Flagline's other entry points. As in Angular, a ɵ name may change in any release.
export { TEST_OPTIONS as ɵTEST_OPTIONS } from './lib/options';
export { FLAG_STORE as ɵFLAG_STORE } from './lib/state/flag-store';
export type { FlagStore as ɵFlagStore } from './lib/state/flag-store';
export { explain as ɵexplain, takeSnapshot as ɵtakeSnapshot } from './lib/state/snapshot';
export { FlagOverrides as ɵFlagOverrides } from './lib/features/overrides/flag-overrides';
export { variantsOf as ɵvariantsOf } from './lib/features/overrides/override-result';
export { exposuresOf as ɵexposuresOf } from './lib/features/tracking/exposures';
export type { Exposure as ɵExposure } from './lib/features/tracking/exposures';
export { toError as ɵtoError } from './lib/messages';
export { warn as ɵwarn } from './lib/messages';
export type { BuiltInSource as ɵBuiltInSource } from './lib/options';
export { injectBackground as ɵinjectBackground } from './lib/state/background';
export { userIdOf as ɵuserIdOf } from './lib/state/context-feed';
export { fingerprint as ɵfingerprint } from './lib/state/same-data';
export { ɵdecidedFlags, ɵfrozenCopy, ɵresult } from 'ngx-flagline/core';
export type { Evaluation as ɵEvaluation, ɵFlagTable } from 'ngx-flagline/core';
