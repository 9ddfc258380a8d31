// `ngx-flagline/formats` exports these again.
export { anyFormat } from './any-format';
export { checklist } from './checklist';
export { envVars } from './env-vars';
export { expressions } from './expressions';
export { featureList } from './feature-list';
export { featureMap } from './feature-map';
export { manifest } from './manifest';
export { microsoft } from './microsoft/microsoft';
export { unleash } from './unleash/unleash';

// Shared with the command and the server. Any release may change these.
export { detectFormat, FORMATS } from './any-format';
export type { FormatName } from './any-format';
