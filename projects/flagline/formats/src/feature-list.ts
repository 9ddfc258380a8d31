import {
  asIds,
  asObject,
  asSwitch,
  asText,
  at,
  fail,
  field,
  Fields,
  Flag,
  FlagFormat,
  isListedUser,
  isSwitchedOff,
  NOT_FLAGS,
  result,
  serveIf,
  switchedOff,
} from 'ngx-flagline/internal/core';
import { lifecycleOf, refuseMisplaced, refuseSlips } from './shared-fields';

/** `[{ name, enabled, targeting: { userIds } }]` */
export const featureList: FlagFormat = {
  ɵread(reading) {
    const list = reading.document();
    if (!Array.isArray(list))
      return fail(NOT_FLAGS, 'a file in the format featureList must be an array');
    list.forEach((item, index) => {
      const key = reading.attempt('error', [index], () =>
        at('name', asObject(item)['name'], asText),
      );
      if (key !== undefined)
        reading.define(key, [index], () => readFlag(item), isSwitchedOff(item));
    });
  },
};

function readFlag(item: Fields): Flag {
  const info = lifecycleOf(item);
  if (!field(item, 'enabled', asSwitch)) return { otherwise: switchedOff(), info };
  refuseSlips(item, ['targeting']);
  refuseMisplaced(item, ['userIds'], 'under "targeting"');
  if (item['targeting'] == null) return { otherwise: result(true, 'STATIC'), info };
  const users = at('targeting', item['targeting'], (targeting) =>
    field(asObject(targeting), 'userIds', asIds),
  );
  const rule = serveIf(isListedUser(users ?? []), result(true, 'TARGETING_MATCH', undefined, 0));
  return { otherwise: result(false, 'DEFAULT'), rules: [rule], info };
}
