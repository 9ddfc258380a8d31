import {
  fail,
  fixedFlag,
  FlagError,
  FlagFormat,
  frozenCopy,
  isObject,
  keysAsWritten,
  NOT_FLAGS,
  UNSUPPORTED_RULE,
} from 'ngx-flagline/internal/core';
import { objectDocument } from '../shared-fields';

/** LaunchDarkly's plain results: a file's `flagValues`, or the JSON of `allFlagsState()`. */
export const launchDarkly: FlagFormat = {
  ɵname: 'launchDarkly',
  ɵread(reading) {
    const document = objectDocument(reading, 'launchDarkly');
    const { flagValues, flags, $flagsState, $valid } = document;
    if ($valid === false) fail(NOT_FLAGS, 'LaunchDarkly marked this state as not valid');
    const isFile = isObject(flagValues) && !isObject($flagsState);
    if (!isFile && !isObject($flagsState))
      fail(NOT_FLAGS, 'a LaunchDarkly file needs "flagValues" or "$flagsState"');
    const values = isFile ? flagValues : document;
    for (const key of keysAsWritten(values)) {
      if (!isFile && (key === '$flagsState' || key === '$valid')) continue;
      const path = isFile ? ['flagValues', key] : [key];
      reading.define(key, path, () => fixedFlag(frozenCopy(values[key])));
    }
    for (const key of isFile && isObject(flags) ? Object.keys(flags) : []) {
      const cause = 'only LaunchDarkly can run these rules, so use launchDarklySource';
      reading.reject(key, ['flags', key], new FlagError(UNSUPPORTED_RULE, cause));
    }
  },
};
