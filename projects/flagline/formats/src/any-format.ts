import { detectFormat, FlagFormat, FormatName, readNative } from 'ngx-flagline/internal/core';
import { checklist } from './checklist/checklist';
import { envVars } from './env-vars';
import { expressions } from './expressions';
import { byEnvironment } from './hand-made/by-environment';
import { featureList } from './hand-made/feature-list';
import { featureMap } from './hand-made/feature-map';
import { manifest } from './manifest';
import { microsoft } from './microsoft/microsoft';
import { unleash } from './unleash/unleash';
import { awsAppConfig } from './vendors/aws-app-config';
import { flagsmith } from './vendors/flagsmith';
import { launchDarkly } from './vendors/launch-darkly';

export const FORMATS: Readonly<Record<FormatName, FlagFormat>> = {
  native: { ɵname: 'native', ɵread: readNative },
  awsAppConfig,
  byEnvironment,
  checklist,
  envVars,
  expressions,
  featureList,
  featureMap,
  flagsmith,
  launchDarkly,
  manifest,
  microsoft,
  unleash,
};

/** Detects the file's format. It brings every reader into the bundle. */
export const anyFormat: FlagFormat = {
  ɵread: (reading) => FORMATS[detectFormat(reading)].ɵread(reading),
};
