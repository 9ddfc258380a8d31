import { foldCode } from './code/fold-code';
import { keepLiteralResults } from './code/typing/literal-results';
import { dropUnreachable } from './code/unreachable';
import { simplifyConditions } from './configuration/compound-conditions';
import { dropFromOptions } from './configuration/options';
import { chooseProviders } from './configuration/provide-by-flag';
import { settleRequiredFlags } from './configuration/require-flag';
import { settleRoutes } from './configuration/routes/routes';
import { dropFromSpecs } from './configuration/specs/specs';
import { writeConstants } from './constants/constants';
import { deleteOrphans } from './orphans/orphans';
import { listUnused } from './orphans/unused';
import { Pass } from './pass';
import { foldStreams, writeConstantStreams } from './streams/fold-streams';
import { foldTemplates } from './templates/fold-templates';

/** A later stage runs only when every earlier one has nothing more to do. */
export const STAGES: readonly (readonly Pass[])[] = [
  // What the flag decides is folded, while the declarations that it is read through still stand.
  [
    foldTemplates,

    simplifyConditions,
    settleRoutes,
    chooseProviders,
    settleRequiredFlags,

    keepLiteralResults,
    dropUnreachable,
    foldCode,

    foldStreams,
  ],
  // What those changes left without a use.
  [deleteOrphans, listUnused],
  // A read that something still needs becomes a constant.
  [writeConstantStreams, writeConstants],
  // What gives the flag a value goes once nothing reads it.
  [dropFromOptions, dropFromSpecs],
];
