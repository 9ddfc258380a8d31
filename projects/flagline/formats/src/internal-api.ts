// `ngx-flagline/formats` exports these again.
export { anyFormat } from './any-format';
export { checklist } from './checklist/checklist';
export { envVars } from './env-vars';
export { expressions } from './expressions';
export { byEnvironment } from './hand-made/by-environment';
export { featureList } from './hand-made/feature-list';
export { featureMap } from './hand-made/feature-map';
export { manifest } from './manifest';
export { microsoft } from './microsoft/microsoft';
export { unleash } from './unleash/unleash';
export { awsAppConfig } from './vendors/aws-app-config';
export { flagsmith } from './vendors/flagsmith';
export { launchDarkly } from './vendors/launch-darkly';

// Shared with the command and the server. Any release may change these.
export { FORMATS } from './any-format';
