// Shared with Flagline's other entry points. As in Angular, a ɵ name may change in any release.

// These two come first, since esbuild folds only the constants at the top of a file into their uses.
export { VERBOSE as ɵVERBOSE } from './problems/verbose';
export {
  BROKEN_DEPENDENCY as ɵBROKEN_DEPENDENCY,
  DUPLICATE as ɵDUPLICATE,
  NOT_FLAGS as ɵNOT_FLAGS,
  PROBABLE_MISTAKE as ɵPROBABLE_MISTAKE,
  TOO_DEEP as ɵTOO_DEEP,
  TOO_LARGE as ɵTOO_LARGE,
  UNKNOWN_FIELD as ɵUNKNOWN_FIELD,
  UNKNOWN_NAME as ɵUNKNOWN_NAME,
  UNSUPPORTED_RULE as ɵUNSUPPORTED_RULE,
  WRONG_VALUE as ɵWRONG_VALUE,
  YAML_SYNTAX as ɵYAML_SYNTAX,
} from './problems/codes';

export {
  idBy as ɵidBy,
  isInRollout as ɵisInRollout,
  toId as ɵtoId,
  userId as ɵuserId,
} from './deciding/bucket';
export {
  isOn as ɵisOn,
  isSwitch as ɵisSwitch,
  isSwitchedOff as ɵisSwitchedOff,
  NO_RESULT as ɵNO_RESULT,
  result as ɵresult,
} from './deciding/evaluation';
export { fixedFlag as ɵfixedFlag, switchedOff as ɵswitchedOff } from './deciding/flag';
export type {
  Flag as ɵFlag,
  Prerequisite as ɵPrerequisite,
  Rule as ɵRule,
  Schedule as ɵSchedule,
  Test as ɵTest,
} from './deciding/flag';
export { CompiledFlags as ɵCompiledFlags } from './deciding/flag-set';
export {
  applyRules as ɵapplyRules,
  decidedFlags as ɵdecidedFlags,
  decider as ɵdecider,
  FlagTable as ɵFlagTable,
  nextChange as ɵnextChange,
} from './deciding/flag-table';
export { murmurAfter as ɵmurmurAfter } from './deciding/murmur';
export {
  allOf as ɵallOf,
  changesAt as ɵchangesAt,
  isInListedGroup as ɵisInListedGroup,
  isListedUser as ɵisListedUser,
  prerequisite as ɵprerequisite,
  serveIf as ɵserveIf,
} from './deciding/rule';
export { compileExpression as ɵcompileExpression } from './expression/compile';
export { semver as ɵsemver } from './expression/semver';
export {
  at as ɵat,
  fail as ɵfail,
  FlagError as ɵFlagError,
  quote as ɵquote,
} from './problems/flag-error';
export type { Path as ɵPath } from './problems/flag-error';
export { nearest as ɵnearest } from './problems/nearest';
export { asDate as ɵasDate, parseDate as ɵparseDate } from './reading/date';
export {
  foreignShape as ɵforeignShape,
  foreignText as ɵforeignText,
} from './reading/foreign-shape';
export { readLifecycle as ɵreadLifecycle } from './reading/lifecycle';
export { isWrapper as ɵisWrapper, readNative as ɵreadNative } from './reading/native-format';
export { keysAsWritten as ɵkeysAsWritten, parseJson as ɵparseJson } from './reading/parse-json';
export { readTable as ɵreadTable } from './reading/read-flags';
export { MAX_KEY_LENGTH as ɵMAX_KEY_LENGTH, Reading as ɵReading } from './reading/reading';
export {
  asIds as ɵasIds,
  asList as ɵasList,
  asObject as ɵasObject,
  asPercent as ɵasPercent,
  asSwitch as ɵasSwitch,
  asText as ɵasText,
  field as ɵfield,
  findBlock as ɵfindBlock,
  findName as ɵfindName,
  findNames as ɵfindNames,
  frozenCopy as ɵfrozenCopy,
  isObject as ɵisObject,
  mustBe as ɵmustBe,
  withFields as ɵwithFields,
} from './reading/shapes';
export type { Fields as ɵFields } from './reading/shapes';
export { checkDepth as ɵcheckDepth, checkSize as ɵcheckSize } from './reading/limits';
export { isDefinition as ɵisDefinition } from './reading/value-map';
