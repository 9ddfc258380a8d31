import { roundedNumbers } from '../opening/exact-numbers';
import { FlagFile } from '../opening/flag-file';
import { FileProblem } from './file-problem';

/** Warns of each number that reading changes, unless its place already has an error. */
export function roundingProblems(file: FlagFile, known: readonly FileProblem[]): FileProblem[] {
  const placeOf = ({ line, column }: FileProblem): string => `${line}:${column}`;
  const refused = new Set(known.filter(({ severity }) => severity === 'error').map(placeOf));
  return roundedNumbers(file.text, file.data)
    .filter(({ path }) => file.section.every((step, index) => step === path[index]))
    .map(({ path, cause }): FileProblem => ({
      ...file.locate(path),
      severity: 'warning',
      message: `${path.join('.')}: ${cause}`,
    }))
    .filter((problem) => !refused.has(placeOf(problem)));
}
