export { anyFormat } from './any-format';
export { checklist } from './checklist';
export { envVars } from './env-vars';
export { expressions } from './expressions';
export { featureList } from './feature-list';
export { featureMap } from './feature-map';
export { manifest } from './manifest';
export { microsoft } from './microsoft/microsoft';
export { unleash } from './unleash/unleash';

// Shared with the command and the server. A ɵ name may change in any release.
export { detectFormat as ɵdetectFormat, FORMATS as ɵFORMATS } from './any-format';
export type { FormatName as ɵFormatName } from './any-format';
