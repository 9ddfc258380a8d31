export { launchDarklySource } from './launch-darkly/launch-darkly-source';
export type { LaunchDarklyOptions } from './launch-darkly/launch-darkly-source';
export type { LaunchDarklyClient } from './launch-darkly/launch-darkly-vendor';
export { openFeatureSource } from './open-feature/open-feature-source';
export type { OpenFeatureOptions } from './open-feature/open-feature-source';
export type { OpenFeatureApi, OpenFeatureClient } from './open-feature/open-feature-sdk';
