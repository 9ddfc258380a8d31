// Shared with the command. A ɵ name may change in any release.
export { readLimited as ɵreadLimited, writeAtomically as ɵwriteAtomically } from './documents/disk';
export { openFlagFile as ɵopenFlagFile } from './documents/flag-file';
export type { FlagFile as ɵFlagFile, FormatName as ɵFormatName } from './documents/flag-file';
export { listen as ɵlisten } from './listen';
