export {
  anyFormat,
  checklist,
  envVars,
  expressions,
  featureList,
  featureMap,
  manifest,
  microsoft,
  unleash,
} from 'ngx-flagline/internal/formats';
