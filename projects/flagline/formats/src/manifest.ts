import { sha256 } from '@noble/hashes/sha2.js';
import {
  asIds,
  asObject,
  asPercent,
  asSwitch,
  asText,
  at,
  fail,
  field,
  Fields,
  findBlock,
  Flag,
  FlagFormat,
  frozenCopy,
  idBy,
  isListedUser,
  isObject,
  keysAsWritten,
  NOT_FLAGS,
  Reading,
  result,
  Rule,
  serveIf,
} from 'ngx-flagline/internal/core';
import { ExtraFields, refuseOtherSwitches } from './hand-made/extra-fields';
import {
  lifecycleOf,
  objectDocument,
  openListWarning,
  refuseMisplaced,
  refuseSlips,
} from './shared-fields';

const BLOCK_FIELDS = ['allowUserIds', 'rolloutPercentage', 'stickiness'];

/** `{ flags: { key: { defaultValue, environments: { name: { enabled, … } } } } }` */
export const manifest: FlagFormat = {
  ɵname: 'manifest',
  ɵread(reading) {
    const { flags } = objectDocument(reading, 'manifest');
    if (!isObject(flags)) return fail(NOT_FLAGS, 'a manifest needs a "flags" object');
    const extras = new ExtraFields(reading);
    for (const key of keysAsWritten(flags)) {
      reading.define(key, ['flags', key], () =>
        readFlag(key, asObject(flags[key]), reading, extras),
      );
    }
    extras.warn();
  },
};

function readFlag(key: string, definition: Fields, reading: Reading, extras: ExtraFields): Flag {
  refuseSlips(definition, ['clientSafe']);
  refuseMisplaced(definition, ['rolloutPercentage'], "in an environment's block");
  refuseOtherSwitches(definition);
  extras.refuseLimits(definition, ['environments', 'expiresAt'], ['flags', key]);
  const value = field(definition, 'defaultValue', frozenCopy) ?? false;
  const rules = field(definition, 'environments', (written) => {
    const blocks = asObject(written);
    const name = findBlock(blocks, reading.environment);
    if (name === undefined) return undefined;
    const path = ['flags', key, 'environments', name];
    const warn = (): void => {
      const warning = openListWarning('allowUserIds', 'rolloutPercentage');
      reading.report('warning', [...path, 'allowUserIds'], warning, key);
    };
    return at(name, blocks[name], (block) => {
      const rules = readRules(key, asObject(block), warn);
      if (rules) extras.refuseLimits(block as Fields, BLOCK_FIELDS, path);
      return rules;
    });
  });
  const info = lifecycleOf(definition);
  const serverOnly = field(definition, 'clientSafe', asSwitch) === false || !!info.serverOnly;
  return {
    otherwise: result(value, rules ? 'DEFAULT' : 'STATIC'),
    rules,
    values: rules ? [value, true] : [value],
    info: { ...info, serverOnly },
  };
}

function readRules(key: string, block: Fields, warn: () => void): Rule[] | undefined {
  if (!field(block, 'enabled', asSwitch)) return undefined;
  refuseSlips(block, ['rolloutPercentage']);
  const allowed = field(block, 'allowUserIds', asIds) ?? [];
  const percent = field(block, 'rolloutPercentage', asPercent);
  const stickiness = field(block, 'stickiness', asText) ?? 'userId';
  if (percent === undefined && allowed.length) warn();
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
