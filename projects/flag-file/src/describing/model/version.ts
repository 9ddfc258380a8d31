import { FlagSet } from 'ngx-flagline/internal/core';
import { FlagFile } from '../../opening/flag-file';
import { Outlooks } from './outlook';
import { NO_PLANS, Plans, plansOf } from './plan';
import { remember } from './remember';

/** One version of a file, in one environment. Each flag is worked out when it is first asked for. */
export interface Version {
  readonly plans: Plans;
  readonly now: Outlooks;
  readonly ever: Outlooks;
}

export function versionOf(
  file: FlagFile,
  flags: FlagSet,
  environment: string,
  now: number,
): Version {
  return withOutlooks(remember(plansOf(file, flags, environment, now)));
}

export function emptyVersion(): Version {
  return withOutlooks(NO_PLANS);
}

function withOutlooks(plans: Plans): Version {
  return { plans, now: new Outlooks(plans, 'now'), ever: new Outlooks(plans, 'ever') };
}
