import {
  Fields,
  FlagFormat,
  foreignShape,
  foreignText,
  isObject,
  Reading,
  readNative,
} from 'ngx-flagline/internal/core';
import { checklist } from './checklist';
import { envVars, FLAG_VARIABLE } from './env-vars';
import { expressions } from './expressions';
import { featureList } from './feature-list';
import { featureMap } from './feature-map';
import { manifest } from './manifest';
import { microsoft } from './microsoft/microsoft';
import { unleash } from './unleash/unleash';

export type FormatName =
  | 'native'
  | 'checklist'
  | 'envVars'
  | 'expressions'
  | 'featureList'
  | 'featureMap'
  | 'manifest'
  | 'microsoft'
  | 'unleash';

export const FORMATS: Readonly<Record<FormatName, FlagFormat>> = {
  native: { ɵread: readNative },
  checklist,
  envVars,
  expressions,
  featureList,
  featureMap,
  manifest,
  microsoft,
  unleash,
};

/** Detects the file's format. It brings every reader into the bundle. */
export const anyFormat: FlagFormat = {
  ɵread: (reading) => FORMATS[detectFormat(reading)].ɵread(reading),
};

/** Anything that no other reader clearly fits is native, whose errors then say what is wrong. */
export function detectFormat(reading: Reading): FormatName {
  let document: unknown;
  try {
    document = reading.document();
  } catch {
    return foreignText(reading.text!) ?? 'native';
  }
  return foreignShape(reading) ?? (isObject(document) ? detectByFields(document) : 'native');
}

/** A file that has one is native, so that a slip in one flag cannot change how the rest are read. */
const OWN_FIELDS = ['rules', 'default', 'variants'];

function detectByFields(document: Fields): FormatName {
  const { flags } = document;
  if (isObject(flags)) {
    if (someHas(flags, [...OWN_FIELDS, 'requires'])) return 'native';
    if (someHas(flags, ['defaultValue', 'flagType'])) return 'manifest';
    return isExpressions(flags) ? 'expressions' : 'native';
  }
  const definitions = Object.values(document).filter((each) => isObject(each) && 'enabled' in each);
  if (someHas(document, ['rules']) || someHas(definitions, [...OWN_FIELDS, 'environments']))
    return 'native';
  if (isExpressions(document)) return 'expressions';
  const mapFields = [
    'enabledFor',
    'config',
    'rollout',
    'rollout-percentage',
    'allowedUsers',
    'expiresAt',
    'addedOn',
    'status',
  ];
  if (someHas(definitions, mapFields)) return 'featureMap';
  const isEnvironment = Object.values(document).every((value) => typeof value === 'string');
  return isEnvironment && Object.keys(document).some((name) => FLAG_VARIABLE.test(name))
    ? 'envVars'
    : 'native';
}

function isExpressions(map: Fields): boolean {
  return someHas(map, ['expr']) && !someHas(map, ['enabled']);
}

function someHas(map: object, fields: readonly string[]): boolean {
  return Object.values(map).some((each) => isObject(each) && fields.some((name) => name in each));
}
