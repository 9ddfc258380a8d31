// Shared with Flagline's other entry points. As in Angular, a ɵ name may change in any release.
export { TEST_OPTIONS as ɵTEST_OPTIONS } from './lib/options';
export { FlagStore as ɵFlagStore } from './lib/state/flag-store';
export { FlagOverrides as ɵFlagOverrides } from './lib/features/overrides/flag-overrides';
export { variantsOf as ɵvariantsOf } from './lib/features/overrides/override-result';
export { exposuresOf as ɵexposuresOf } from './lib/features/tracking/exposures';
