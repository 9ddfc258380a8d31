import {
  definitionOf,
  Experiment,
  experimentsOf,
  FlagFile,
  isSwitchedOn,
  Split,
  splitOf,
} from 'ngx-flagline/internal/flag-file';
import { Served } from '../../serving/live-flags';
import { ExperimentId } from '../database/event-database';

/** What one version of the file says of a flag that has a split, in one environment. */
export interface Trial {
  readonly split: Split;
  readonly isOn: boolean;
  /** Absent if the flag has no entry, or one with an error. */
  readonly experiment?: Experiment;
}

export function trialOf(file: FlagFile, { environment, key }: ExperimentId): Trial | undefined {
  const split = splitOf(file, environment, key);
  return (
    split && {
      split,
      isOn: isSwitchedOn(definitionOf(file, environment, key), environment),
      experiment: experimentsOf(file).get(key),
    }
  );
}

/** Whether a guard may switch the flag off, now or once it is on again. */
export function isGuarded({ split, experiment }: Trial): boolean {
  return !!experiment?.rollback && split.weights.has(experiment.control);
}

/** An environment keeps an earlier file if the latest is unusable for it. */
export function fileFor(served: Served, environment: string): FlagFile {
  return served.byEnvironment.get(environment)?.file ?? served.file;
}

/** An id as text, for a map's key. */
export function nameOf({ environment, key }: ExperimentId): string {
  return JSON.stringify([environment, key]);
}
