import {
  Fields,
  FlagProblem,
  isObject,
  keysAsWritten,
  PROBABLE_MISTAKE,
  Reading,
  repeatedKey,
} from 'ngx-flagline/internal/core';
import { FlagFile } from '../opening/flag-file';
import { Experiment } from './experiment';
import { fitToFlag } from './fit-to-flag';
import { ownDocument, writtenExperiments } from './own-document';
import { readEntry } from './read-entry';

/** Searching every key for a near one is too slow to do for each problem of a large file. */
const MOST_SUGGESTIONS = 20;

interface ReadExperiments {
  readonly experiments: ReadonlyMap<string, Experiment>;
  readonly problems: readonly FlagProblem[];
}

const known = new WeakMap<FlagFile, ReadExperiments>();

/** The file's experiments by their flags' keys. An entry with an error is left out. */
export function experimentsOf(file: FlagFile): ReadonlyMap<string, Experiment> {
  return readOnce(file).experiments;
}

/** What is wrong in the file's `experiments`. None has a `key`, since none affects a flag. */
export function experimentProblems(file: FlagFile): readonly FlagProblem[] {
  return readOnce(file).problems;
}

function readOnce(file: FlagFile): ReadExperiments {
  if (!known.has(file)) known.set(file, read(file));
  return known.get(file)!;
}

function read(file: FlagFile): ReadExperiments {
  const document = ownDocument(file);
  const entries = writtenExperiments(document) ?? {};
  const experiments = new Map<string, Experiment>();
  const reading = new Reading(undefined, '');
  reading.enter(file.section, document.data);
  const { problems } = reading;
  if (lacksVersion(document)) {
    problems.push({
      severity: 'error',
      message:
        'experiments: without a version, a reader may take this for a group of flags. Write the file as { "version": 1, "flags": { … }, "experiments": { … } }.',
      code: PROBABLE_MISTAKE,
      path: [...file.section, 'experiments'],
    });
  }

  const seen = new Set<string>();
  for (const key of keysAsWritten(entries)) {
    const path = ['experiments', key];
    try {
      if (seen.has(key)) throw repeatedKey();
      seen.add(key);
      const experiment = readEntry(entries[key]);
      const doubts = fitToFlag(document, key, experiment, problems.length < MOST_SUGGESTIONS);
      experiments.set(key, experiment);
      for (const { cause, within } of doubts) {
        problems.push({
          severity: 'warning',
          message: `${[...path, ...within].join('.')}: ${cause}`,
          code: PROBABLE_MISTAKE,
          path: [...file.section, ...path, ...within],
        });
      }
    } catch (error) {
      experiments.delete(key);
      reading.report('error', path, error);
    }
  }
  return { experiments, problems };
}

/** A simple map may have a group named `experiments`, but hardly one whose members have a control. */
function lacksVersion(file: FlagFile): boolean {
  const { format, data } = file;
  if (format !== 'native' || !isObject(data) || !isObject(data['experiments'])) return false;
  if (writtenExperiments(file)) return data['version'] === undefined;
  return Object.values(data['experiments']).some(
    (entry) => isObject(entry) && typeof entry['control'] === 'string' && isMeasured(entry),
  );
}

function isMeasured({ goals, guards }: Fields): boolean {
  return Array.isArray(goals) || Array.isArray(guards);
}
