export { FeatureFlagController } from './feature-flag-controller';
export { flagCombinations } from './flag-combinations';
export { FeatureFlagTestingModule, provideFeatureFlagsTesting } from './provide-testing';
