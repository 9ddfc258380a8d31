// Shared by the server, the command and `ng add`. Any release may change these.
export { readLimited, syncFolder, writeAtomically, writeBeside } from './disk';

export { codeOf, ignoring } from './sharing/error-code';
export { isWritable, placeOf } from './sharing/file-place';
export type { FilePlace } from './sharing/file-place';
export { overwrite } from './sharing/overwrite';
export { COMMITTED, owedText, PREVIOUS, readCommitted } from './sharing/owed-text';
export { rewriteFile } from './sharing/rewrite-file';
export { claimsIn, WriterLock } from './sharing/writer-lock';

export { quoteLargeIntegers, roundedNumbers } from './opening/exact-numbers';
export { whyNearMiss } from './opening/environments';
export { readAgain } from './opening/read-again';
export type { ReadFile } from './opening/read-again';
export { openFlagFile } from './opening/flag-file';
export type { FlagFile, FormatName, NamedFormat } from './opening/flag-file';

export { archivedKeys } from './definitions/written';

export { experimentProblems, experimentsOf } from './experiments/experiments-of';
export { writtenExperiment, writtenExperiments } from './experiments/own-document';
export { definitionOf, splitOf } from './experiments/split-of';

export { archiveFlag } from './editing/archive';
export { assessEdit, OTHER_ENVIRONMENTS, warningsIn } from './editing/assess';
export type { Assessment, Warning } from './editing/assess';
export { confineSwitch } from './editing/confine-switch';
export { describeEditOf } from './editing/describe-edit';
export { differencesBetween, EXPERIMENTS } from './editing/differences';
export type { Difference } from './editing/differences';
export { editExperiment } from './editing/edit-experiment';
export { addEnvironment, editFlag, editSegment, segmentsOf, unchanged } from './editing/edit-file';
export type { Edit } from './editing/edit-file';
export { EditRefusal } from './editing/edit-refusal';
export { patchFlag } from './editing/patch';
export { layoutOf, layoutsOf, whyReadOnly } from './editing/layout';
export type { Layout } from './editing/layout';

export { checkFlagFile, readingProblems } from './checking/check-file';
export { checkFlags } from './checking/check-flags';
export type { FlagRemark } from './checking/check-flags';
export type { FileProblem } from './checking/file-problem';

export { describeChanges } from './describing/changes';
export type { Change } from './describing/changes';
export { flagSummaries, possibleResults } from './describing/summaries';
export type { FlagSummary } from './describing/summaries';

export { declareBuildFlags, declareFlags } from './declaring/declare-flags';
export { generatedState } from './declaring/generated-file';
export type { GeneratedState } from './declaring/generated-file';
export { isIdentifier, unicodeEscapes } from './declaring/source-text';

export * from './browser-api';
