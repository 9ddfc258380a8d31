import { isWrapper } from '../reading/wrapper';
import { Reading } from '../reading/reading';
import { Fields, isObject } from '../reading/shapes';
import { isDefinition } from '../reading/value-map';
import {
  definitionsIn,
  FormatName,
  formatOf,
  formatOfText,
  isAzureList,
  isFlagsmithList,
  someHas,
} from './detect-format';
import { findEnvelope, isAllInEnvelope } from './envelope';
import { hasEnvironmentBlocks } from './flag-environments';
import { isFlagList, isFlagMap } from './hand-made';
import { formatOfMembers, namesEnvironments } from './members';
import { isForeign, otherEngine } from './outlines';

/** The way that a file was probably meant to be read. */
interface Way {
  readonly format: FormatName;
  readonly path: readonly string[];
}

export function findWay(reading: Reading): Way | undefined {
  let document: unknown;
  try {
    document = reading.document();
  } catch {
    return wayToReadText(reading.text!);
  }
  return wayToRead(document);
}

/** Undefined for a file that is Flagline's own as it stands, and for one that no reader fits. */
export function wayToRead(document: unknown): Way | undefined {
  if (otherEngine(document)) return undefined;
  const blocks = isObject(document) && !isFullForm(document) && document['environments'];
  if (isObject(blocks) && hasEnvironmentBlocks(blocks) && formatOf(document) === 'native')
    return opens('byEnvironment', blocks)
      ? { format: 'byEnvironment', path: ['environments'] }
      : undefined;
  const format = likelyFormat(document);
  if (format !== 'native') return opens(format, document) ? { format, path: [] } : undefined;
  if (isOnAndOffLists(document)) return { format, path: ['enabled'] };
  const envelope = findEnvelope(document, holdsFlags);
  if (!envelope || !isAllInEnvelope(document, envelope)) return undefined;
  const inner = wayToRead(envelope.flags);
  if (inner) return { format: inner.format, path: [...envelope.path, ...inner.path] };
  const isVersioned = envelope.path.join() === 'flags' && 'version' in (document as Fields);
  return isSimpleFile(envelope.flags, isVersioned) ? { format, path: envelope.path } : undefined;
}

function wayToReadText(text: string): Way | undefined {
  const format = formatOfText(text);
  const hasFlags =
    format === 'checklist'
      ? /^ {0,3}##[ \t]/m.test(text)
      : /^[ \t]*(export +)?(VITE_|NG_APP_|NEXT_PUBLIC_)?FEATURE_\w+ *=/m.test(text);
  return format && hasFlags ? { format, path: [] } : undefined;
}

/** Whether the document is a valid `{ flags }` or `{ environments }` of Flagline's own. */
export function isFullForm(document: unknown): boolean {
  try {
    return (
      isObject(document) && ['flags', 'environments'].some((name) => isWrapper(document, name))
    );
  } catch {
    return false;
  }
}

function likelyFormat(document: unknown): FormatName {
  const detected = formatOf(document);
  if (definitionsIn(document, detected).some(namesEnvironments)) return 'byEnvironment';
  if (detected === 'unleash' && isKeyList((document as Fields)['features'])) return 'native';
  if (detected !== 'native' || !isObject(document)) return detected;
  if (isObject(document['feature-management']) || isAzureList(document['items']))
    return 'microsoft';
  if (isObject(document['flagValues']) || isObject(document['$flagsState'])) return 'launchDarkly';
  if (isFlagsmithList(document['flags'])) return 'flagsmith';
  if (isFullForm(document)) return 'native';
  if (someHas(document, ['_variant'])) return 'awsAppConfig';
  if (hasEnvironmentBlocks(document)) return 'byEnvironment';
  return formatOfMembers(Object.values(document).filter(isObject));
}

function holdsFlags(value: unknown): boolean {
  return isFlagMap(value) || isFlagList(value) || isFlagsmithList(value) || isKeyList(value);
}

function isKeyList(list: unknown): list is string[] {
  return Array.isArray(list) && list.length > 0 && list.every((key) => typeof key === 'string');
}

/** `{ enabled: [keys], disabled: [keys] }`, with no key in both. */
function isOnAndOffLists(document: unknown): boolean {
  if (!isObject(document)) return false;
  const { enabled, disabled = [], ...others } = document;
  if (Object.keys(others).length || !isKeyList(enabled) || !Array.isArray(disabled)) return false;
  const off = new Set<unknown>(disabled);
  return !enabled.some((key) => off.has(key));
}

/** Under a versioned file's `flags` any object is a definition, so none may turn into a group. */
function isSimpleFile(flags: unknown, isVersioned: boolean): boolean {
  if (!isObject(flags)) return isKeyList(flags);
  return (
    !isForeign(flags, Object.keys(flags)) &&
    !otherEngine(flags) &&
    !isObject(flags['flags']) &&
    !isObject(flags['environments']) &&
    (!isVersioned || Object.values(flags).filter(isObject).every(isDefinition))
  );
}

function isReadableBlock(block: unknown): boolean {
  const format = wayToRead(block)?.format;
  if (format) return ['native', 'featureList', 'featureMap'].includes(format);
  if (!isObject(block)) return true;
  return isFullForm(block) ? !isForeign(block, Object.keys(block)) : isSimpleFile(block, false);
}

/** False where the format is the right one to ask, but would refuse the file. */
function opens(format: FormatName, document: unknown): boolean {
  if (!isObject(document)) return true;
  if (format === 'byEnvironment' && hasEnvironmentBlocks(document))
    return Object.values(document)
      .filter((block) => typeof block === 'object')
      .every(isReadableBlock);
  if (format === 'unleash') return !document['featureStrategies'];
  if (format === 'launchDarkly') return document['$valid'] !== false;
  if (format !== 'microsoft') return true;
  const isSound = (section: unknown): boolean =>
    isObject(section) &&
    Object.entries(section).every(
      ([name, it]) => !/^feature_?flags$/i.test(name) || Array.isArray(it),
    );
  return Object.entries(document).every(
    ([name, section]) => !/^feature[_-]?management$/i.test(name) || isSound(section),
  );
}
