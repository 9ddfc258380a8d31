export * from './private-api';

export type { Evaluation, FlagContext } from './deciding/evaluation';
export type { FlagInfo } from './deciding/flag';
export type { FlagSet } from './deciding/flag-set';
export type { FlagProblem } from './deciding/flag-table';
export { readFlags } from './reading/read-flags';
export type { FlagDocument, FlagFormat, ReadOptions } from './reading/read-flags';
