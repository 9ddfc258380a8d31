import {
  asObject,
  asSwitch,
  asText,
  at,
  fail,
  failAt,
  Fields,
  Flag,
  FlagFormat,
  frozenCopy,
  isObject,
  isSwitchedOff,
  NOT_FLAGS,
  result,
  switchedOff,
  UNSUPPORTED_RULE,
} from 'ngx-flagline/internal/core';
import { turnedOn } from '../shared-fields';

/** The reply of Flagsmith's `/flags/` or `/identities/`, which it has already decided. */
export const flagsmith: FlagFormat = {
  ɵname: 'flagsmith',
  ɵread(reading) {
    const document = reading.document();
    const list = isObject(document) ? document['flags'] : document;
    if (!Array.isArray(list))
      return fail(NOT_FLAGS, 'a Flagsmith reply is a list of flags, bare or under "flags"');
    list.forEach((state, index) => {
      const path = list === document ? [index] : ['flags', index];
      const key = reading.attempt('error', path, () =>
        at('feature', asObject(state)['feature'], (it) => at('name', asObject(it)['name'], asText)),
      );
      if (key !== undefined) reading.define(key, path, () => readFlag(state), isSwitchedOff(state));
    });
  },
};

function readFlag(state: Fields): Flag {
  const { description } = state['feature'] as Fields;
  const info = typeof description === 'string' ? { description } : undefined;
  const written = state['feature_state_value'];
  const value = written == null || written === '' ? true : frozenCopy(written);
  const values = [value, false];
  if (!at('enabled', state['enabled'], asSwitch)) return { otherwise: switchedOff(), values, info };
  const shares = state['multivariate_feature_state_values'];
  if (Array.isArray(shares) && shares.length) {
    const cause = 'only Flagsmith can choose among these, so read the reply of /identities/';
    failAt('multivariate_feature_state_values', () => fail(UNSUPPORTED_RULE, cause));
  }
  return { otherwise: turnedOn(result(value, 'STATIC')), values, info };
}
