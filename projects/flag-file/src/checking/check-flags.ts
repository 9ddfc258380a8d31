import { CompiledFlags, Fields, FlagSet, Path } from 'ngx-flagline/internal/core';
import { archivedKeys, writtenAt, writtenSegments } from '../definitions/written';
import { experimentProblems } from '../experiments/experiments-of';
import { FlagFile } from '../opening/flag-file';
import { archivedRemarks } from './archived';
import { keyRemarks } from './key-pattern';
import { lifecycleRemarks } from './lifecycle';
import { ruleRemarks } from './rule-remarks';
import { expressionSlips } from './slips/expression-slips';

export interface CheckOptions {
  /** Epoch milliseconds. */
  readonly now: number;
  /** What every key must match. */
  readonly keyPattern?: RegExp;
  /** Check these flags alone, and no segment or experiment. */
  readonly keys?: readonly string[];
}

/** Something to mend in a flag, a segment or an experiment that the reader accepts. */
export interface FlagRemark {
  /** Absent for a segment or an experiment. */
  readonly key?: string;
  readonly severity: 'error' | 'warning';
  readonly message: string;
  /** From the top of the document. */
  readonly path: Path;
}

const slipsBySegments = new WeakMap<Fields, readonly (readonly [name: string, slip: string])[]>();

/** What `flagline check` says beyond `flags.problems`. It does not read the file's text. */
export function checkFlags(
  file: FlagFile,
  flags: FlagSet,
  environment: string,
  { now, keyPattern, keys }: CheckOptions,
): FlagRemark[] {
  const { entries, paths, problems } = flags as CompiledFlags;
  // A flag that is switched off stays in the set even if its rules are invalid.
  const broken = new Set(problems.map(({ key, severity }) => severity === 'error' && key));
  const found: FlagRemark[] = keys ? [] : [...segmentRemarks(file), ...experimentProblems(file)];
  const archived = archivedKeys(file);
  for (const key of keys ?? entries.keys()) {
    const flag = entries.get(key);
    if (!flag) continue;
    const path = paths.get(key)!;
    // Of Flagline's own flags, only those with a definition have `disabled`.
    const isDefined = file.format === 'native' && flag.disabled && !broken.has(key);
    const remarks = [
      ...archivedRemarks(key, archived),
      ...keyRemarks(key, keyPattern),
      ...(flag.info ? lifecycleRemarks(flag.info, now) : []),
      ...(isDefined ? ruleRemarks(key, writtenAt(file, path) as Fields, environment, now) : []),
    ];
    for (const { severity, cause, within } of remarks)
      found.push({ severity, key, message: `${key}: ${cause}`, path: [...path, ...within] });
  }
  return found;
}

function segmentRemarks(file: FlagFile): FlagRemark[] {
  const segments = writtenSegments(file);
  if (!segments) return [];
  const slips =
    slipsBySegments.get(segments) ??
    Object.entries(segments).flatMap(([name, source]) =>
      typeof source === 'string'
        ? expressionSlips(source).map((slip) => [name, slip] as const)
        : [],
    );
  slipsBySegments.set(segments, slips);
  return slips.map(([name, slip]) => ({
    severity: 'warning',
    message: `segments.${name}: ${slip}`,
    path: [...file.section, 'segments', name],
  }));
}
