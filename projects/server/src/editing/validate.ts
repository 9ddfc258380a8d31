import { FlagError, FlagProblem, Path } from 'ngx-flagline/internal/core';
import { FlagFile, NamedFormat, openFlagFile } from 'ngx-flagline/internal/flag-file';
import { Refusal } from './refusal';

interface EditFacts {
  readonly environment: string;
  readonly flagPath: Path;
  /** As the store gives it, so that the text is read as it will be when served. */
  readonly format: NamedFormat | undefined;
  readonly isRollback: boolean;
}

/**
 * Opens the edited text, and refuses it if it has a problem, in any environment, that the file did
 * not have before. A rollback need only leave the file usable, whatever else is wrong in it.
 */
export function validateEdit(
  before: FlagFile,
  text: string,
  { environment, flagPath, format, isRollback }: EditFacts,
): FlagFile {
  try {
    const after = openFlagFile('flags.json', text, format);
    // The caller refuses a file whose format has changed, since the flag is not found in it.
    if (after.format !== 'native') return after;
    if (isRollback) {
      after.read(environment);
      return after;
    }
    const environments = after.everyEnvironment(
      environment,
      (_, limit) =>
        new Refusal(422, `The file would name over ${limit} environments. Remove some.`, []),
    );
    const added = new Map<string, FlagProblem>();
    for (const name of environments) {
      const { problems } = after.read(name);
      // The file as it was matters only to tell an old problem from a new one.
      if (!problems.length) continue;
      const known = new Set(before.read(name).problems.map(({ message }) => message));
      for (const problem of problems)
        if (!known.has(problem.message)) added.set(problem.message, problem);
    }
    if (!added.size) return after;
    // Within the edited flag, a path starts at its definition.
    const problems = [...added.values()].map((problem) => {
      const isInside = flagPath.every((step, index) => step === problem.path[index]);
      return { ...problem, path: isInside ? problem.path.slice(flagPath.length) : [] };
    });
    throw new Refusal(422, `Nothing was changed, because of: ${problems[0].message}`, problems);
  } catch (error) {
    if (!(error instanceof FlagError)) throw error;
    throw new Refusal(422, `Nothing was changed, because of: ${error.message}`, [
      { severity: 'error', message: error.message, code: error.code, path: [] },
    ]);
  }
}
