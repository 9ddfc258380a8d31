import { CompiledFlags, FlagSet } from 'ngx-flagline/internal/core';
import { FlagFile } from '../opening/flag-file';
import { encodingProblems } from './encoding';
import { FileProblem } from './file-problem';
import { keyRemarks } from './key-pattern';
import { lifecycleRemarks } from './lifecycle';
import { roundingProblems } from './rounding';
import { unreachableRules } from './unreachable-rules';

interface CheckOptions {
  /** Epoch milliseconds. */
  readonly now: number;
  /** What every key must match. */
  readonly keyPattern?: RegExp;
}

/**
 * All that is wrong in the file, in the order of its text. A problem that several environments
 * share is given once, and names the first of them unless that is production.
 */
export function checkFlagFile(
  file: FlagFile,
  environments: Iterable<readonly [environment: string, flags: FlagSet]>,
  options: CheckOptions,
): FileProblem[] {
  const found = new Map<string, FileProblem>();
  for (const [environment, flags] of environments) {
    const remarks = remarksOnFlags(file, flags, environment, options);
    for (const problem of [...readingProblems(file, flags), ...remarks]) {
      const id = `${problem.line}:${problem.column} ${problem.message}`;
      const message =
        environment === 'production' ? problem.message : `${problem.message} [${environment}]`;
      if (!found.has(id)) found.set(id, { ...problem, message });
    }
  }
  const problems = [...found.values()];
  return [...problems, ...roundingProblems(file, problems)].sort(
    (a, b) => a.line - b.line || a.column - b.column,
  );
}

/** What went wrong in decoding the file and in reading `flags` from it. */
export function readingProblems(file: FlagFile, flags: FlagSet): FileProblem[] {
  return [
    ...encodingProblems(file),
    ...flags.problems.map(({ path, ...problem }) => ({ ...file.locate(path), ...problem })),
  ];
}

function remarksOnFlags(
  file: FlagFile,
  flags: FlagSet,
  environment: string,
  { now, keyPattern }: CheckOptions,
): FileProblem[] {
  const { entries, paths } = flags as CompiledFlags;
  return [...entries].flatMap(([key, flag]) =>
    [
      ...keyRemarks(key, keyPattern),
      ...lifecycleRemarks(flag.info ?? {}, now),
      ...(file.format === 'native' && flag.rules
        ? unreachableRules(file.data, paths.get(key)!, environment, now)
        : []),
    ].map(({ severity, cause, within }) => ({
      ...file.locate([...paths.get(key)!, ...within]),
      severity,
      key,
      message: `${key}: ${cause}`,
    })),
  );
}
