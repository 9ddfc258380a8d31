import {
  asDate,
  asIds,
  asList,
  asPercent,
  asSwitch,
  asText,
  changesAt,
  checkPrerequisites,
  field,
  Fields,
  fixedFlag,
  Flag,
  FlagFormat,
  frozenCopy,
  isInListedGroup,
  isInRollout,
  isListedUser,
  isObject,
  isSwitchedOff,
  keysAsWritten,
  prerequisite,
  result,
  serveIf,
  Test,
  userId,
  withFields,
} from 'ngx-flagline/internal/core';
import {
  lifecycleOf,
  objectDocument,
  refuseMisplaced,
  refuseSlips,
  turnedOn,
  warnOfOpenList,
} from './shared-fields';

/** `{ key: { enabled, enabledFor, rollout, config, … } }`, bare or under `features`. */
export const featureMap: FlagFormat = {
  ɵread(reading) {
    const document = objectDocument(reading, 'featureMap');
    const { features } = document;
    const isWrapped =
      isObject(features) && (!('enabled' in features) || isObject(features['enabled']));
    const map = isWrapped ? features : document;
    for (const key of keysAsWritten(map)) {
      if (key === '$schema') continue;
      const written = map[key];
      const path = isWrapped ? ['features', key] : [key];
      const warn = (): void => warnOfOpenList(reading, key, [...path, 'allowedUsers'], 'rollout');
      const build = (): Flag =>
        isObject(written) ? readFlag(key, written, warn) : fixedFlag(asSwitch(written));
      reading.define(key, path, build, isSwitchedOff(written));
    }
    checkPrerequisites(reading);
  },
};

const AUDIENCE_FIELDS = ['userIds', 'userGroups', 'percentageRollout'];

/** Who gets the flag, with the reason to give them. */
type Audience = readonly [Test, 'TARGETING_MATCH' | 'SPLIT'];

function readFlag(key: string, definition: Fields, warn: () => void): Flag {
  refuseSlips(definition, [
    'enabledFor',
    'rollout-percentage',
    'rollout',
    'requires',
    'expiresAt',
    'allowedUsers',
  ]);
  refuseMisplaced(definition, AUDIENCE_FIELDS, 'under "enabledFor"');
  refuseMisplaced(
    definition,
    ['rules', 'default', 'environments'],
    'in Flagline\'s own format, under "flags"',
  );
  const info = lifecycleOf(definition);
  const value = field(definition, 'config', frozenCopy) ?? true;
  const values = [value, false];
  const disabled = result(false, 'DISABLED');
  if (!field(definition, 'enabled', asSwitch)) return { otherwise: disabled, values, info };

  const audiences = readAudiences(key, definition);
  if (!audiences && (definition['allowedUsers'] as unknown[] | undefined)?.length) warn();
  const rules = (audiences ?? []).map(([test, reason], index) =>
    serveIf(test, turnedOn(result(value, reason, undefined, index))),
  );
  const expiry = field(definition, 'expiresAt', (date) =>
    date === null ? undefined : asDate(date),
  );
  if (expiry !== undefined) rules.unshift(serveIf((_, now) => now > expiry, disabled));
  const requires = field(definition, 'requires', (keys) =>
    asList(keys, (each) => prerequisite(asText(each))),
  );
  return {
    otherwise: audiences ? result(false, 'DEFAULT') : turnedOn(result(value, 'STATIC')),
    rules: rules.length ? rules : undefined,
    requires: requires?.length ? requires : undefined,
    schedules: expiry === undefined ? undefined : [changesAt([expiry + 1])],
    values,
    info,
  };
}

/** Undefined when the flag is for everyone. */
function readAudiences(key: string, definition: Fields): Audience[] | undefined {
  const users = (ids: unknown): Audience => [isListedUser(asIds(ids)), 'TARGETING_MATCH'];
  const nativeRollout = (percent: unknown): Audience => [
    isInRollout(asPercent(percent), key),
    'SPLIT',
  ];
  const limits = [
    field(definition, 'enabledFor', (written): (Audience | undefined)[] => {
      const enabledFor = withFields(written, AUDIENCE_FIELDS);
      return [
        field(enabledFor, 'userIds', users),
        field(enabledFor, 'userGroups', (names) => [
          isInListedGroup(asIds(names)),
          'TARGETING_MATCH',
        ]),
        field(enabledFor, 'percentageRollout', nativeRollout),
      ];
    }),
    field(definition, 'rollout-percentage', (percent) => [nativeRollout(percent)]),
    field(definition, 'rollout', (percent): Audience[] => [
      [isInStringHashRollout(asPercent(percent), key), 'SPLIT'],
    ]),
  ].filter((limit) => !!limit);
  // `allowedUsers` lets users past a rollout; by itself it keeps nobody out.
  const allowed = field(definition, 'allowedUsers', users);
  return limits.length ? [allowed, ...limits.flat()].filter((audience) => !!audience) : undefined;
}

function isInStringHashRollout(percent: number, key: string): Test {
  return (context) => {
    const id = userId(context);
    if (id === undefined) return percent >= 100;

    let hash = 0;
    // Only the shift truncates, and an emoji counts by its first unit. Any change would move users.
    for (const character of `${id}:${key}`) hash = (hash << 5) - hash + character.charCodeAt(0);
    return Math.abs(hash) % 100 < percent;
  };
}
