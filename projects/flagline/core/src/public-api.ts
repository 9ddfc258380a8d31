export type { Evaluation, FlagContext } from './deciding/evaluation';
export type { FlagInfo } from './deciding/flag';
export type { FlagProblem, FlagSet } from './deciding/flag-set';
export { readFlags } from './reading/read-flags';
export type { FlagDocument, FlagFormat, ReadOptions } from './reading/read-flags';

export * from './private-api';
