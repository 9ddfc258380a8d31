import { sha256 } from '@noble/hashes/sha2.js';
import {
  FlagFormat,
  ɵasIds as asIds,
  ɵasObject as asObject,
  ɵasPercent as asPercent,
  ɵasSwitch as asSwitch,
  ɵasText as asText,
  ɵat as at,
  ɵfail as fail,
  ɵfield as field,
  ɵFields as Fields,
  ɵfindName as findName,
  ɵFlag as Flag,
  ɵfrozenCopy as frozenCopy,
  ɵidBy as idBy,
  ɵisListedUser as isListedUser,
  ɵisObject as isObject,
  ɵkeysAsWritten as keysAsWritten,
  ɵNOT_FLAGS as NOT_FLAGS,
  ɵresult as result,
  ɵRule as Rule,
  ɵserveIf as serveIf,
} from 'ngx-flagline/core';
import { lifecycleOf, objectDocument, refuseSlips } from './shared-fields';

/** `{ flags: { key: { defaultValue, environments: { name: { enabled, … } } } } }` */
export const manifest: FlagFormat = {
  ɵread(reading) {
    const { flags } = objectDocument(reading, 'manifest');
    if (!isObject(flags)) return fail(NOT_FLAGS, 'a manifest needs a "flags" object');
    for (const key of keysAsWritten(flags)) {
      reading.define(key, ['flags', key], () =>
        readFlag(key, asObject(flags[key]), reading.environment),
      );
    }
  },
};

function readFlag(key: string, definition: Fields, environment: string): Flag {
  const value = field(definition, 'defaultValue', frozenCopy) ?? false;
  const rules = field(definition, 'environments', (written) => {
    const blocks = asObject(written);
    const name = findName(blocks, environment);
    return name === undefined
      ? undefined
      : at(name, blocks[name], (block) => readRules(key, asObject(block)));
  });
  const serverOnly = field(definition, 'clientSafe', asSwitch) === false;
  return {
    otherwise: result(value, rules ? 'DEFAULT' : 'STATIC'),
    rules,
    values: rules ? [value, true] : [value],
    info: { ...lifecycleOf(definition), serverOnly },
  };
}

function readRules(key: string, block: Fields): Rule[] | undefined {
  if (!field(block, 'enabled', asSwitch)) return undefined;
  refuseSlips(block, ['rolloutPercentage']);
  const allowed = field(block, 'allowUserIds', asIds) ?? [];
  const percent = field(block, 'rolloutPercentage', asPercent);
  const stickiness = field(block, 'stickiness', asText) ?? 'userId';
  if (percent === undefined) return [serveIf(() => true, result(true, 'STATIC'))];

  const idOf = idBy(stickiness === 'userId' ? 'user.id' : stickiness);
  const [inside, outside] = [
    result(true, 'SPLIT', undefined, 1),
    result(false, 'SPLIT', undefined, 1),
  ];
  const rollout: Rule = (context) => {
    const id = idOf(context);
    if (id === undefined) return undefined;
    return new DataView(sha256(`${key}:${id}`).buffer).getUint32(0) % 100 < percent
      ? inside
      : outside;
  };
  return [serveIf(isListedUser(allowed), result(true, 'TARGETING_MATCH', undefined, 0)), rollout];
}
