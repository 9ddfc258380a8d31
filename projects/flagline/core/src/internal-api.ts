// What Flagline's other entry points share. None of it is public, and any release may change it.

// These two come first, since esbuild folds only the constants at the top of a file into their uses.
export { VERBOSE } from './problems/verbose';
export {
  BROKEN_DEPENDENCY,
  DUPLICATE,
  IGNORED_FIELDS,
  NO_FLAGS,
  NOT_FLAGS,
  PROBABLE_MISTAKE,
  TOO_DEEP,
  TOO_LARGE,
  UNFOLLOWED_LIMIT,
  UNKNOWN_FIELD,
  UNKNOWN_NAME,
  UNLISTED_ENVIRONMENT,
  UNSUPPORTED_RULE,
  WRONG_VALUE,
  YAML_SYNTAX,
} from './problems/codes';

export { attributeNames, attributeOf } from './context/attributes';
export { idBy, toId, userGroups, userId } from './context/ids';
export { attributeAt, givenAttributes } from './context/look-up';
export { normalAt, normalContext, normalData } from './context/normal-copy';
export { isInRollout } from './deciding/bucket';
export { isOn, isSwitch, isSwitchedOff, NO_RESULT, result } from './deciding/evaluation';
export { fixedFlag, switchedOff } from './deciding/flag';
export type { Flag, Prerequisite, Rule, Schedule, Test } from './deciding/flag';
export { CompiledFlags } from './deciding/flag-set';
export { applyRules, decidedFlags, decider, FlagTable, nextChange } from './deciding/flag-table';
export { murmur, murmurStart } from './deciding/murmur';
export {
  allOf,
  changesAt,
  isInListedGroup,
  isListedUser,
  prerequisite,
  serveIf,
} from './deciding/rule';
export { describeHint, readWithAdvice } from './detection/advise';
export { AZURE_PREFIX, detectFormat, FLAG_VARIABLE, isAzureList } from './detection/detect-format';
export type { FormatName } from './detection/detect-format';
export { hasSwitch } from './detection/envelope';
export { isSameEnvironment, isSharedBlock, namesFor } from './detection/environment-names';
export { fieldsMeaning, KEY_NAMES, meaningOf } from './detection/field-meaning';
export { environmentsOf, hasEnvironmentBlocks } from './detection/flag-environments';
export { findList, findMap } from './detection/hand-made';
export { wayToRead } from './detection/hint';
export { camelCase, kebabCase, plainName, words } from './detection/letter-case';
export { isAwsFile } from './detection/outlines';
export { compileExpression } from './expression/compile';
export { binaryOperator } from './expression/operators';
export { semver } from './expression/semver';
export { tokenAt, unquote } from './expression/tokens';
export { at, fail, failAt, FlagError, quote, repeatedKey } from './problems/flag-error';
export type { Hint, Path } from './problems/flag-error';
export { nearest } from './problems/nearest';
export { asDate, parseDate } from './reading/date';
export { enterSection } from './reading/section';
export { readLifecycle } from './reading/lifecycle';
export { readNative } from './reading/native-format';
export { isWrapper } from './reading/wrapper';
export { parseJson } from './reading/parse-json';
export { checkPrerequisites } from './reading/prerequisites';
export { readPlainTable, readTable } from './reading/read-flags';
export { MAX_KEY_LENGTH, Reading } from './reading/reading';
export {
  asExact,
  asIds,
  asList,
  asObject,
  asPercent,
  asSwitch,
  asText,
  field,
  findBlock,
  findName,
  findNames,
  frozenCopy,
  isObject,
  mustBe,
  withFields,
} from './reading/shapes';
export type { Fields } from './reading/shapes';
export { checkDepth, checkSize } from './reading/limits';
export { isDefinition } from './reading/value-map';
export { addMember, keysAsWritten } from './reading/written-keys';

// `ngx-flagline/core` exports these again.
export type { FlagContext } from './context/flag-context';
export type { Evaluation } from './deciding/evaluation';
export type { FlagInfo } from './deciding/flag';
export type { FlagSet } from './deciding/flag-set';
export type { FlagProblem } from './deciding/flag-table';
export { readFlags } from './reading/read-flags';
export type { FlagDocument, FlagFormat, ReadOptions } from './reading/read-flags';
