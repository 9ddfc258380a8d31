export { readFlags } from 'ngx-flagline/internal/core';
export type {
  Evaluation,
  FlagContext,
  FlagDocument,
  FlagFormat,
  FlagInfo,
  FlagProblem,
  FlagSet,
  ReadOptions,
} from 'ngx-flagline/internal/core';
