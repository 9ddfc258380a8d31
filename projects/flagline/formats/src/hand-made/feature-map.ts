import {
  asDate,
  asIds,
  asList,
  asPercent,
  asText,
  changesAt,
  field,
  Fields,
  Flag,
  FlagFormat,
  frozenCopy,
  isInListedGroup,
  isInRollout,
  isListedUser,
  prerequisite,
  result,
  serveIf,
  Test,
  userId,
  withFields,
} from 'ngx-flagline/internal/core';
import { openListWarning, refuseMisplaced, refuseSlips, turnedOn } from '../shared-fields';
import { defineEntries, Dialect } from './define-entries';
import { mapEntries } from './entries';
import { Warn } from './flag-state';

/** A map such as `{ key: { enabled, enabledFor, rollout } }`, bare or in an envelope. */
export const featureMap: FlagFormat = {
  ɵname: 'featureMap',
  ɵread: (reading) => defineEntries(reading, mapEntries(reading), MAP),
};

const LIMITS = [
  'enabledFor',
  'rollout-percentage',
  'rollout',
  'requires',
  'expiresAt',
  'allowedUsers',
];

export const MAP: Dialect = {
  followed: /* @__PURE__ */ LIMITS.concat('config'),
  refuseSlips(definition) {
    refuseSlips(definition, LIMITS);
    refuseMisplaced(definition, AUDIENCE_FIELDS, 'under "enabledFor"');
    // Beside a switch, a `default` is what Flagline's own format would serve.
    const own = 'enabled' in definition ? ['rules', 'default'] : ['rules'];
    refuseMisplaced(definition, own, 'in Flagline\'s own format, under "flags"');
  },
  ownValue: (definition) => field(definition, 'config', frozenCopy),
  readOn,
};

const AUDIENCE_FIELDS = ['userIds', 'userGroups', 'percentageRollout'];

/** Who gets the flag, with the reason to give them. */
type Audience = readonly [Test, 'TARGETING_MATCH' | 'SPLIT'];

function readOn(key: string, definition: Fields, value: unknown, warn: Warn): Flag {
  const disabled = result(false, 'DISABLED');
  const audiences = readAudiences(key, definition);
  if (!audiences && (definition['allowedUsers'] as unknown[] | undefined)?.length)
    warn('allowedUsers', openListWarning('allowedUsers', 'rollout'));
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
