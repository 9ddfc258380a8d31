import { Flag, isObject, plainName, Rule, WRONG_VALUE } from 'ngx-flagline/internal/core';
import { readAllocation } from './allocation';
import { Conditions, readConditions } from './filters/conditions';
import { Setting } from './setting';
import { findVariant, readVariants, serve, Variant } from './variants';

const SCHEMA_2_FIELDS = [
  'id',
  'description',
  'display_name',
  'enabled',
  'conditions',
  'variants',
  'allocation',
  'telemetry',
];

/** Schema 1: a boolean, or `{ EnabledFor, RequirementType }`. With no filters it is off. */
export function schema1Flag(definition: Setting, key: string): Flag {
  const hasFields = isObject(definition.value);
  // Azure's exports also spell these as `enabled_for` and `enabled-for`.
  const spelt = (name: string): string =>
    (hasFields && definition.names().find((each) => plainName(each) === plainName(name))) || name;
  const [filters, requirement] = [spelt('EnabledFor'), spelt('RequirementType')];
  const enabledFor = hasFields ? definition.get(filters) : definition;
  if (hasFields) definition.warnOfFieldsBeyond([filters, requirement, 'Description']);
  if (hasFields && typeof enabledFor.value === 'object') {
    const conditions = readConditions(enabledFor, definition.get(requirement), key);
    if (conditions) return conditionalFlag(conditions);
  } else if (enabledFor.exists && enabledFor.boolean() === undefined) {
    enabledFor.warn(WRONG_VALUE, 'is off, since it is not true, false or filters in "EnabledFor"');
  }
  return { otherwise: serve(undefined, enabledFor.boolean() ?? false, 'STATIC') };
}

/** Schema 2: `{ id, enabled, conditions, variants, allocation }`. With no filters it is on. */
export function schema2Flag(definition: Setting, key: string): Flag {
  const enabled = definition.get('enabled');
  if (enabled.exists && enabled.boolean() === undefined) enabled.mustBe('true or false');
  definition.warnOfFieldsBeyond(SCHEMA_2_FIELDS);
  const variants = readVariants(definition.get('variants'));
  const allocation = definition.get('allocation');
  const whenOff = findVariant(variants, allocation.get('default_when_disabled'));
  const description = definition.get('description').value;
  const values = new Map([...variants].map(([name, { value }]) => [name, value ?? true]));
  const info = {
    ...(typeof description === 'string' && description ? { description } : {}),
    ...(values.size ? { variants: values } : {}),
  };
  if (!enabled.boolean()) {
    return { otherwise: serve(whenOff, false, 'DISABLED'), values: [...values.values()], info };
  }

  const whenOn = findVariant(variants, allocation.get('default_when_enabled'));
  const allocate = readAllocation(allocation, variants, key);
  const section = definition.get('conditions');
  section.warnOfFieldsBeyond(['client_filters', 'requirement_type']);
  const filters = section.get('client_filters');
  const conditions = readConditions(filters, section.get('requirement_type'), key);
  const flag: Flag = conditions
    ? conditionalFlag(conditions, whenOn, whenOff, allocate)
    : {
        rules: allocate && [allocate],
        otherwise: serve(whenOn, true, allocate ? 'DEFAULT' : 'STATIC'),
      };
  const served = conditions && !whenOn ? [true] : [];
  return { ...flag, values: [...served, ...values.values()], info };
}

function conditionalFlag(
  { alternatives, schedules }: Conditions,
  whenOn?: Variant,
  whenOff?: Variant,
  allocate?: Rule,
): Flag {
  return {
    rules: alternatives.map((test, position): Rule => {
      const on = serve(whenOn, true, 'TARGETING_MATCH', position);
      return (context, now) => (test(context, now) ? (allocate?.(context, now) ?? on) : undefined);
    }),
    otherwise: serve(whenOff, false, 'DEFAULT'),
    schedules: schedules.length ? schedules : undefined,
    values: [true],
  };
}
