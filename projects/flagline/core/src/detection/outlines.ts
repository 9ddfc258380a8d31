import { Fields, isObject } from '../reading/shapes';

// A released app runs these too, so that it refuses the same files as a development build.

const MICROSOFT_SECTION = /^feature_?management(:|$)/i;

/** Whether a document's outline shows that it is not Flagline's own. `names` are its fields. */
export function isForeign(document: unknown, names: readonly string[]): boolean {
  if (!isObject(document)) return hasItem(document, 'name');
  const { features, toggles, events, flags } = document;
  return (
    hasMicrosoftSection(names) ||
    hasItem(features, 'name') ||
    hasItem(toggles, 'name') ||
    hasItem(events, 'eventId') ||
    ('version' in document && Array.isArray(features)) ||
    (isObject(flags) && 'schemaVersion' in document) ||
    isAwsFile(document) ||
    isMapOfSwitches(features)
  );
}

/** The product whose rules a document holds, if Flagline has no reader for them. */
export function otherEngine(document: unknown): string | undefined {
  if (!isObject(document)) return undefined;
  const { flags, features } = document;
  if (hasItem(flags, 'rollouts') || (hasItem(flags, 'key') && isFliptFile(document)))
    return 'Flipt';
  if (hasItem(document['feature_states'], 'feature')) return 'Flagsmith';
  const map = [flags, features, document].find(isObject)!;
  for (const name in map) {
    const flag = map[name];
    if (!isObject(flag)) continue;
    // One flag of Flagline's own shows that the others' fields are only slips.
    if ('enabled' in flag) return undefined;
    if ('defaultVariant' in flag && 'state' in flag) return 'flagd';
    if ('fallthrough' in flag && 'variations' in flag) return 'LaunchDarkly';
    if ('defaultRule' in flag && 'variations' in flag) return 'GO Feature Flag';
    const isGrowthBook =
      'dateUpdated' in document ||
      ['force', 'variations'].some((field) => hasItem(flag['rules'], field));
    if ('defaultValue' in flag && isGrowthBook) return 'GrowthBook';
  }
  return 'encryptedFeatures' in document ? 'GrowthBook' : undefined;
}

export function hasMicrosoftSection(names: readonly string[]): boolean {
  return names.some((name) => MICROSOFT_SECTION.test(name));
}

/** As Flagline's own, each of its `flags` could be on, whatever `values` says. */
export function isAwsFile({ version, flags, values }: Fields): boolean {
  return version !== undefined && isObject(flags) && isObject(values);
}

export function isMapOfSwitches(map: unknown): boolean {
  const members = isObject(map) ? Object.values(map) : [];
  return hasItem(members, 'enabled') && !hasItem(members, 'rules');
}

export function hasItem(list: unknown, fieldName: string): boolean {
  return Array.isArray(list) && list.some((item) => isObject(item) && fieldName in item);
}

function isFliptFile({ namespace, flags }: Fields): boolean {
  const hasType = (flag?: Fields): boolean =>
    flag?.['type'] === 'BOOLEAN_FLAG_TYPE' || flag?.['type'] === 'VARIANT_FLAG_TYPE';
  return !!namespace || (flags as Fields[]).some(hasType);
}
