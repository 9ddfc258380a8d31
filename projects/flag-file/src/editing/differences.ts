import { Fields } from 'ngx-flagline/internal/core';
import { isDeepStrictEqual } from 'node:util';
import { writtenExperiments } from '../experiments/own-document';
import { FlagFile } from '../opening/flag-file';
import { Layout, layoutsOf } from './layout';

/** The key under which a change to the file's segments is given. */
export const SEGMENTS = '$segments';

/** The same for its experiments. */
export const EXPERIMENTS = '$experiments';

export interface Difference {
  readonly key: string;
  /** Only for a file that has one map of flags per environment. */
  readonly environment?: string;
  /** The definition as written. Absent for a new flag. */
  readonly before?: unknown;
  /** Absent for a removed flag. */
  readonly after?: unknown;
}

/** What is written differently in two files. A foreign format's flags have no definition to show. */
export function differencesBetween(before: FlagFile | undefined, after: FlagFile): Difference[] {
  const [old, current] = [before, after].map(
    (file) => new Map((file ? layoutsOf(file) : []).map((layout) => [layout.environment, layout])),
  );
  const differences: Difference[] = [];
  for (const environment of new Set([...old.keys(), ...current.keys()])) {
    const [was, is] = [old.get(environment), current.get(environment)];
    const compare = (key: string, from: unknown, to: unknown): void => {
      if (from !== to && !isDeepStrictEqual(from, to))
        differences.push({ key, environment, before: from, after: to });
    };
    was?.flags.forEach(({ definition }, key) =>
      compare(key, definition, is?.flags.get(key)?.definition),
    );
    is?.flags.forEach(({ definition }, key) => {
      if (!was?.flags.has(key)) compare(key, undefined, definition);
    });
    compare(SEGMENTS, segmentsIn(before, was), segmentsIn(after, is));
  }
  const [was, is] = [before && writtenExperiments(before), writtenExperiments(after)];
  if (!isDeepStrictEqual(was, is)) differences.push({ key: EXPERIMENTS, before: was, after: is });
  return differences;
}

function segmentsIn(file: FlagFile | undefined, layout: Layout | undefined): unknown {
  return layout && !layout.isSimple ? (file!.data as Fields)['segments'] : undefined;
}
