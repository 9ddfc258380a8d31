import { FlagSet } from 'ngx-flagline/internal/core';
import { FlagFile } from '../opening/flag-file';
import { checkFlags, CheckOptions } from './check-flags';
import { encodingProblems } from './encoding';
import { FileProblem } from './file-problem';
import { roundingProblems } from './rounding';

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
    const remarks = checkFlags(file, flags, environment, options).map(({ path, ...remark }) => ({
      ...file.locate(path),
      ...remark,
    }));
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
