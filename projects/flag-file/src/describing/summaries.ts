import { CompiledFlags, Evaluation, Fields, FlagSet, isSwitch } from 'ngx-flagline/internal/core';
import { memoryByEnvironment } from '../definitions/memory';
import { writtenAt, writtenSegments } from '../definitions/written';
import { FlagFile } from '../opening/flag-file';
import { servedFingerprint } from './model/fingerprint';
import { Plan } from './model/plan';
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

/** A summary, and all that it depends on besides the flag's definition. */
interface Remembered {
  readonly key: string;
  readonly segments: Fields | undefined;
  readonly since: number;
  readonly until: number;
  readonly found: FlagSummary;
}

/** A server lists every flag, and few have changed since last time. */
const remembered = memoryByEnvironment<Remembered>();

/** Who really gets each flag, in plain words. */
export function flagSummaries(
  file: FlagFile,
  flags: FlagSet,
  environment: string,
  now: number,
): (key: string) => FlagSummary {
  const { entries, paths, problems } = flags as CompiledFlags;
  const version = versionOf(file, flags, environment, now);
  const segments = writtenSegments(file);
  const troubled = new Set(problems.map(({ key }) => key));
  const summarise = (key: string): FlagSummary => ({
    summary: summaryOf(key, version),
    reach: reachOf(version.now.of(key).results),
  });

  return (key) => {
    const flag = entries.get(key);
    const standsAlone =
      file.format === 'native' && flag?.disabled && !flag.requires && !troubled.has(key);
    if (!standsAlone) return summarise(key);
    const definition = writtenAt(file, paths.get(key)!) as Fields;
    const old = remembered(environment).get(definition);
    if (old?.key === key && old.segments === segments && old.since <= now && now < old.until)
      return old.found;
    const found = summarise(key);
    remembered(environment).set(definition, {
      key,
      segments,
      since: now,
      until: nextStep(version.plans(key)),
      found,
    });
    return found;
  };
}

/** Every result that someone may get, now or later on the flag's schedule. Undefined if that is not known. */
export function possibleResults(
  file: FlagFile,
  flags: FlagSet,
  environment: string,
  now: number,
  key: string,
): readonly Evaluation[] | undefined {
  return versionOf(file, flags, environment, now).ever.of(key).results;
}

function nextStep({ rules }: Plan): number {
  return rules.reduce(
    (next, { audience }) => Math.min(next, audience.steps[1]?.at ?? next),
    Infinity,
  );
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
