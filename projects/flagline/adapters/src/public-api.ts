export { launchDarklySource } from './launch-darkly/launch-darkly-source';
export { openFeatureSource } from './open-feature/open-feature-source';
