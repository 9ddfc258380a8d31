import { nearest } from '../problems/nearest';
import { FLAG_FIELDS } from '../reading/field-names';
import { Fields, isObject } from '../reading/shapes';
import { isDefinition } from '../reading/value-map';
import { FormatName, MAP_FIELDS, someHas } from './detect-format';
import { fieldsMeaning, meaningOf } from './field-meaning';
import { environmentsOf } from './flag-environments';
import { isFlagMap } from './hand-made';

/** Whether the objects of a map, which are groups or definitions to Flagline, are hand-made flags. */
export function formatOfMembers(members: readonly Fields[]): FormatName {
  const foreign = members.filter((member) => !isOwnDefinition(member));
  if (!foreign.length || someHas(members, ['rules', 'variants'])) return 'native';
  if (!foreign.every(isHandMadeFlag)) return 'native';
  if (foreign.some(namesEnvironments)) return 'byEnvironment';
  return someHas(members, ['default', 'environments']) ? 'native' : 'featureMap';
}

/** A slip in a field's name, or a limit that no reader follows, is best mended where it is. */
function isOwnDefinition(member: Fields): boolean {
  const isOwnField = (name: string): boolean =>
    !MAP_FIELDS.includes(name) &&
    !['switch', 'key', 'value'].includes(meaningOf(name)) &&
    (meaningOf(name) === 'limit' || !!nearest(name, [...FLAG_FIELDS, 'rollout'], 2));
  const { enabled, environments = {} } = member;
  return (
    isDefinition(member) &&
    typeof enabled !== 'object' &&
    isObject(environments) &&
    Object.values(environments).every(isObject) &&
    Object.keys(member).every((name) => FLAG_FIELDS.includes(name) || isOwnField(name))
  );
}

function isHandMadeFlag(member: Fields): boolean {
  if ('enabled' in member) return true;
  const { fields = [], written = [] } = environmentsOf(member) ?? {};
  // A group has switches of its own, with names that mean nothing to us.
  const isGroup = fieldsMeaning(member, 'unknown').some(
    (name) =>
      !fields.includes(name) && (typeof member[name] === 'boolean' || isFlagMap(member[name])),
  );
  if (isGroup) return false;
  if (fields.length) return Object.values(written).filter(isObject).every(saysState);
  return saysState(member);
}

function saysState(member: Fields): boolean {
  const isPosition = (state: unknown): boolean =>
    typeof state === 'string' && /^((en|dis)abled|(in)?active|on|off)$/i.test(state);
  return (
    fieldsMeaning(member, 'switch', 'offSwitch', 'value', 'default').some(
      (name) => !isFlagMap(member[name]),
    ) || fieldsMeaning(member, 'state').some((name) => isPosition(member[name]))
  );
}

export function namesEnvironments(definition: Fields): boolean {
  return Object.keys(environmentsOf(definition)?.written ?? []).length > 0;
}
