import { isSwitch } from '../deciding/evaluation';
import { Fields, isObject } from '../reading/shapes';
import { Envelope, findEnvelope, hasSwitch } from './envelope';
import { fieldsMeaning } from './field-meaning';
import { hasItem } from './outlines';

// Detection and the readers both find a hand-made file's flags here, so they cannot disagree.

export function isFlagList(list: unknown): list is unknown[] {
  if (hasItem(list, 'name')) return true;
  const isKeyed = (item: Fields): boolean =>
    fieldsMeaning(item, 'key').some((name) => typeof item[name] === 'string');
  return Array.isArray(list) && list.every(isObject) && list.some(isKeyed);
}

/** The list of flags: the document itself, or the one in its envelope. */
export function findList(document: unknown): Envelope | undefined {
  if (Array.isArray(document)) return { path: [], flags: document };
  const isEmptyList = (value: unknown): boolean => Array.isArray(value) && !value.length;
  return findEnvelope(document, isFlagList) ?? findEnvelope(document, isEmptyList);
}

/** The map of flags: the one in the document's envelope, or else the document itself. */
export function findMap(document: Fields): Envelope {
  const { features } = document;
  if (isObject(features) && (!('enabled' in features) || isObject(features['enabled'])))
    return { path: ['features'], flags: features };
  const envelope = !Object.values(document).some(hasSwitch) && findEnvelope(document, isFlagMap);
  return envelope || { path: [], flags: document };
}

export function isFlagMap(map: unknown): map is Fields {
  return (
    isObject(map) &&
    !('enabled' in map && !isObject(map['enabled'])) &&
    Object.values(map).some((member) => isObject(member) || isSwitch(member))
  );
}
