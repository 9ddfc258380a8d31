import { Reading } from './reading';
import { Fields, isObject } from './shapes';

const MICROSOFT_SECTION = /^feature_?management(:|$)/i;

/** The reader for a JSON document whose outline shows that it is not Flagline's own. */
export function foreignShape(
  reading: Reading,
): 'featureList' | 'microsoft' | 'unleash' | 'expressions' | 'featureMap' | undefined {
  const document = reading.document();
  if (Array.isArray(document)) return hasItem(document, 'name') ? 'featureList' : undefined;
  if (!isObject(document)) return undefined;
  const { features, toggles, events, flags } = document;
  const isUnleash =
    hasItem(features, 'name') ||
    hasItem(toggles, 'name') ||
    hasItem(events, 'eventId') ||
    ('version' in document && Array.isArray(features));
  if (reading.keysOf(document).some((key) => MICROSOFT_SECTION.test(key))) return 'microsoft';
  if (isUnleash) return 'unleash';
  if (isObject(flags) && 'schemaVersion' in document) return 'expressions';
  const members = isObject(features) ? Object.values(features) : [];
  return hasItem(members, 'enabled') && !hasItem(members, 'rules') ? 'featureMap' : undefined;
}

/** The reader for text that is not JSON. */
export function foreignText(text: string): 'checklist' | 'envVars' | undefined {
  if (/^\s*[[{<]/.test(text.slice(0, 4096))) return undefined;
  if (/^[ \t]*[-*+] +\[[ x]\]/im.test(text)) return 'checklist';
  return /^[ \t]*(export +)?\w+ *=/m.test(text) ? 'envVars' : undefined;
}

function hasItem(list: unknown, fieldName: string): boolean {
  return Array.isArray(list) && list.some((item: Fields) => isObject(item) && fieldName in item);
}
