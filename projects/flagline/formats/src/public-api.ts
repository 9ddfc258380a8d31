export { checklist } from './checklist';
export { envVars } from './env-vars';
export { expressions } from './expressions';
export { featureList } from './feature-list';
export { featureMap } from './feature-map';
export { manifest } from './manifest';
export { microsoft } from './microsoft/microsoft';
export { unleash } from './unleash/unleash';
