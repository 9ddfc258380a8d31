import {
  asIds,
  asObject,
  at,
  field,
  Fields,
  Flag,
  FlagFormat,
  isListedUser,
  result,
  serveIf,
} from 'ngx-flagline/internal/core';
import { refuseMisplaced, refuseSlips, turnedOn } from '../shared-fields';
import { defineEntries, Dialect } from './define-entries';
import { listEntries } from './entries';
import { refuseLimits } from './extra-fields';

/** A list such as `[{ key, active, value }]`, bare or in an envelope. */
export const featureList: FlagFormat = {
  ɵname: 'featureList',
  ɵread: (reading) => defineEntries(reading, listEntries(reading), LIST),
};

export const LIST: Dialect = {
  followed: ['targeting'],
  refuseSlips(item, isOn) {
    if (!isOn) return;
    refuseSlips(item, ['targeting']);
    refuseMisplaced(item, ['userIds'], 'under "targeting"');
  },
  readOn: (_, item, value) => readTargeting(item, value),
};

function readTargeting(item: Fields, value: unknown): Flag {
  if (item['targeting'] == null) return { otherwise: turnedOn(result(value, 'STATIC')) };
  const users = at('targeting', item['targeting'], (written) => {
    const targeting = asObject(written);
    refuseLimits(targeting, ['userIds']);
    return field(targeting, 'userIds', asIds);
  });
  const served = turnedOn(result(value, 'TARGETING_MATCH', undefined, 0));
  return {
    otherwise: result(false, 'DEFAULT'),
    rules: [serveIf(isListedUser(users ?? []), served)],
  };
}
