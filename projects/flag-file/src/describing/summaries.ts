import { Evaluation, FlagSet, isSwitch } from 'ngx-flagline/internal/core';
import { FlagFile } from '../opening/flag-file';
import { servedFingerprint } from './model/fingerprint';
import { Version, versionOf } from './model/version';
import { capitalise } from './words/phrases';
import { draftWords, planWords } from './words/plan-words';

export interface FlagSummary {
  readonly summary: string;
  /**
   * Who gets the flag now. A value that is no switch, such as a wording, reaches `everyone` if all
   * get the same. It is `some` wherever neither of the others can be shown.
   */
  readonly reach: 'nobody' | 'some' | 'everyone';
}

/** Who really gets each flag, in plain words. */
export function flagSummaries(
  file: FlagFile,
  flags: FlagSet,
  environment: string,
  now: number,
): (key: string) => FlagSummary {
  const version = versionOf(file, flags, environment, now);
  return (key) => ({
    summary: summaryOf(key, version),
    reach: reachOf(version.now.of(key).results),
  });
}

export function summaryOf(key: string, version: Version): string {
  const plan = version.plans(key);
  const words = capitalise(planWords(plan, version));
  const hasDraft = plan.state === 'off' && plan.rules.length + plan.requires.length > 0;
  return hasDraft ? `${words}. Once switched on: ${draftWords(plan, version)}` : words;
}

function reachOf(results: readonly Evaluation[] | undefined): FlagSummary['reach'] {
  if (!results) return 'some';
  if (results.every(({ enabled }) => enabled)) return 'everyone';
  if (results.every(isOff)) return 'nobody';
  return !results.some(isOff) && new Set(results.map(servedFingerprint)).size === 1
    ? 'everyone'
    : 'some';
}

function isOff({ value, enabled, reason }: Evaluation): boolean {
  return !enabled && (reason === 'DISABLED' || value == null || isSwitch(value));
}
