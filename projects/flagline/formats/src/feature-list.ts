import {
  FlagFormat,
  ɵasIds as asIds,
  ɵasObject as asObject,
  ɵasSwitch as asSwitch,
  ɵasText as asText,
  ɵat as at,
  ɵfail as fail,
  ɵfield as field,
  ɵFields as Fields,
  ɵFlag as Flag,
  ɵisListedUser as isListedUser,
  ɵisSwitchedOff as isSwitchedOff,
  ɵNOT_FLAGS as NOT_FLAGS,
  ɵresult as result,
  ɵserveIf as serveIf,
  ɵswitchedOff as switchedOff,
} from 'ngx-flagline/core';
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
