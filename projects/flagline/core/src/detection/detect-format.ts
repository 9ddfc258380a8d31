import { Reading } from '../reading/reading';
import { Fields, isObject } from '../reading/shapes';
import { hasSwitch } from './envelope';
import { environmentsOf } from './flag-environments';
import { findList, findMap, isFlagList } from './hand-made';
import { hasItem, hasMicrosoftSection, isAwsFile, isMapOfSwitches, otherEngine } from './outlines';

export type FormatName =
  | 'native'
  | 'awsAppConfig'
  | 'byEnvironment'
  | 'checklist'
  | 'envVars'
  | 'expressions'
  | 'featureList'
  | 'featureMap'
  | 'flagsmith'
  | 'launchDarkly'
  | 'manifest'
  | 'microsoft'
  | 'unleash';

export const FLAG_VARIABLE = /^(?:VITE_|NG_APP_|NEXT_PUBLIC_)?FEATURE_(\w+)$/;
export const AZURE_PREFIX = '.appconfig.featureflag/';

/** A file that has one is native, so that a slip in one flag cannot change how the rest are read. */
const OWN_FIELDS = ['rules', 'default', 'variants'];

/** The limits and the value that `featureMap` follows. */
export const MAP_FIELDS: readonly string[] = [
  'enabledFor',
  'rollout-percentage',
  'rollout',
  'expiresAt',
  'allowedUsers',
  'config',
];

/**
 * The reader that `anyFormat` and the commands use. A file that also makes sense as Flagline's own
 * stays that, and gets a hint.
 */
export function detectFormat(reading: Reading): FormatName {
  let document: unknown;
  try {
    document = reading.document();
  } catch {
    return formatOfText(reading.text ?? '') ?? 'native';
  }
  return formatOf(document);
}

export function formatOfText(text: string): 'checklist' | 'envVars' | undefined {
  if (/^\s*[[{<]/.test(text.slice(0, 4096))) return undefined;
  if (/^[ \t]*[-*+] *\[[ x]\]/im.test(text)) return 'checklist';
  return /^[ \t]*(export +)?\w+ *=/m.test(text) ? 'envVars' : undefined;
}

export function formatOf(document: unknown): FormatName {
  if (otherEngine(document)) return 'native';
  const format = isObject(document)
    ? (formatByOutline(document) ?? formatByFields(document))
    : formatOfList(document);
  return isNarrowedByEnvironment(definitionsIn(document, format)) ? 'byEnvironment' : format;
}

/** The flags of a hand-made list or map that are objects. None for any other format. */
export function definitionsIn(document: unknown, format: FormatName): Fields[] {
  if (format !== 'featureList' && format !== 'featureMap') return [];
  const found = format === 'featureList' ? findList(document) : findMap(document as Fields);
  return Object.values(found?.flags ?? []).filter(isObject);
}

export function isAzureList(list: unknown): list is unknown[] {
  const isFlag = (item?: Fields): boolean =>
    typeof item?.['key'] === 'string' && item['key'].startsWith(AZURE_PREFIX);
  return Array.isArray(list) && list.some(isFlag);
}

export function isFlagsmithList(list: unknown): list is unknown[] {
  return hasItem(list, 'feature_state_value') && hasItem(list, 'feature');
}

export function someHas(map: object, fields: readonly string[]): boolean {
  return Object.values(map).some((each) => isObject(each) && fields.some((name) => name in each));
}

function formatOfList(list: unknown): FormatName {
  if (isFlagsmithList(list)) return 'flagsmith';
  if (isAzureList(list)) return 'microsoft';
  return isFlagList(list) ? 'featureList' : 'native';
}

function formatByOutline(document: Fields): FormatName | undefined {
  const { features, toggles, events, flags } = document;
  if (hasMicrosoftSection(Object.keys(document))) return 'microsoft';
  const isUnleash =
    hasItem(features, 'strategies') || hasItem(toggles, 'variant') || hasItem(events, 'eventId');
  if (isUnleash) return 'unleash';
  // Unleash's list has a version. With no more than names in it, nothing says otherwise.
  const saysMore = (item: unknown): boolean => isObject(item) && Object.keys(item).length > 1;
  if ('version' in document && Array.isArray(features))
    return isFlagList(features) && features.some(saysMore) ? 'featureList' : 'unleash';
  if (hasItem(features, 'name') || hasItem(toggles, 'name')) return 'featureList';
  if (isAwsFile(document)) return 'awsAppConfig';
  if (isObject(flags) && 'schemaVersion' in document)
    return someHas(flags, ['expr']) || !Object.values(flags).some(isObject)
      ? 'expressions'
      : 'featureMap';
  return isMapOfSwitches(features) ? 'featureMap' : undefined;
}

function formatByFields(document: Fields): FormatName {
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
  if (someHas(definitions, [...MAP_FIELDS, 'addedOn', 'status'])) return 'featureMap';
  const isEnvironment = Object.values(document).every((value) => typeof value === 'string');
  return isEnvironment && Object.keys(document).some((name) => FLAG_VARIABLE.test(name))
    ? 'envVars'
    : 'native';
}

function isExpressions(map: Fields): boolean {
  return someHas(map, ['expr']) && !someHas(map, ['enabled']);
}

/** Lists of environments beside a switch can only turn flags off, so following them is no guess. */
function isNarrowedByEnvironment(definitions: readonly Fields[]): boolean {
  const limited = definitions.flatMap((definition) => {
    const written = environmentsOf(definition)?.written;
    return written && Object.keys(written).length ? [{ definition, written }] : [];
  });
  return (
    limited.length > 0 &&
    limited.every(({ definition, written }) => Array.isArray(written) && hasSwitch(definition))
  );
}
