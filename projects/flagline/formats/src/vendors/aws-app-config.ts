import {
  asObject,
  asSwitch,
  asText,
  at,
  fail,
  failAt,
  field,
  Fields,
  Flag,
  FlagFormat,
  FlagInfo,
  frozenCopy,
  isAwsFile,
  isObject,
  isSwitchedOff,
  keysAsWritten,
  parseDate,
  result,
  switchedOff,
  UNSUPPORTED_RULE,
} from 'ngx-flagline/internal/core';
import { refuseLimits } from '../hand-made/extra-fields';
import { objectDocument, turnedOn } from '../shared-fields';

/** AWS AppConfig's feature flags: the stored `{ flags, values }`, or what its API and agent give. */
export const awsAppConfig: FlagFormat = {
  ɵname: 'awsAppConfig',
  ɵread(reading) {
    const document = objectDocument(reading, 'awsAppConfig');
    const isStored = isAwsFile({ values: {}, ...document });
    const values = isStored ? asObject(document['values'] ?? {}) : document;
    const described = isStored ? asObject(document['flags']) : {};
    for (const key of keysAsWritten(values)) {
      const build = (): Flag => ({
        ...readFlag(asObject(values[key])),
        info: infoOf(described[key]),
      });
      reading.define(key, isStored ? ['values', key] : [key], build, isSwitchedOff(values[key]));
    }
    for (const key of Object.keys(described).filter((each) => !Object.hasOwn(values, each)))
      reading.define(key, ['flags', key], () => ({ otherwise: switchedOff() }));
  },
};

/** A flag's value is its attributes, if it has any. */
function readFlag(written: Fields): Flag {
  if (Array.isArray(written['_variants']) && written['_variants'].length) {
    const cause =
      "only AppConfig's agent can choose among variants, so read its reply and not this file";
    failAt('_variants', () => fail(UNSUPPORTED_RULE, cause));
  }
  if (!at('enabled', written['enabled'], asSwitch)) return { otherwise: switchedOff() };
  const attributes = Object.fromEntries(
    Object.entries(written).filter(([name]) => name !== 'enabled' && !name.startsWith('_')),
  );
  refuseLimits(attributes, []);
  const value = Object.keys(attributes).length ? frozenCopy(attributes) : true;
  const variant = field(written, '_variant', asText);
  return { otherwise: turnedOn(result(value, 'STATIC', variant)), values: [value, false] };
}

function infoOf(described: unknown): FlagInfo {
  const {
    description,
    _createdAt: created,
    _deprecation,
  } = isObject(described) ? described : ({} as Fields);
  return {
    description: typeof description === 'string' ? description : undefined,
    createdAt: (typeof created === 'string' && parseDate(created)) || undefined,
    deprecated: isObject(_deprecation) || undefined,
  };
}
