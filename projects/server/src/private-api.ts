// Shared with the command. A ɵ name may change in any release.
export { readLimited as ɵreadLimited, writeAtomically as ɵwriteAtomically } from './documents/disk';
export { openFlagFile as ɵopenFlagFile } from './documents/flag-file';
export type { FlagFile as ɵFlagFile, FormatName as ɵFormatName } from './documents/flag-file';
export { publishToRedis as ɵpublishToRedis } from './stores/redis/publish';
export { listen as ɵlisten } from './listen';
export {
  declareBuildFlags as ɵdeclareBuildFlags,
  declareFlags as ɵdeclareFlags,
} from './declarations/declare-flags';
export { generatedState as ɵgeneratedState } from './declarations/generated-file';
export type { GeneratedState as ɵGeneratedState } from './declarations/generated-file';
export {
  isIdentifier as ɵisIdentifier,
  unicodeEscapes as ɵunicodeEscapes,
} from './declarations/source-text';
