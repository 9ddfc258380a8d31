import { FlagError, FlagProblem, FlagSet, Path } from 'ngx-flagline/internal/core';
import { checkFlags } from '../checking/check-flags';
import { Change, describeChanges } from '../describing/changes';
import { FlagFile } from '../opening/flag-file';
import { Edit } from './edit-file';
import { EditRefusal } from './edit-refusal';
import { definitionEffects, Effect, effectsIn } from './effect';
import { excerpts, withDependants, withoutFiller } from './excerpt';
import { layoutOf } from './layout';

/** Stands for every environment that has no block of its own. */
export const OTHER_ENVIRONMENTS = '*';

/** A kill switch must stay quick, though thousands of flags require the one that it stops. */
const MOST_DESCRIBED_IN_ROLLBACK = 100;

/** What `flagline check` would say of a flag. */
export interface Warning {
  readonly key?: string;
  readonly severity: 'error' | 'warning';
  readonly message: string;
  /** From the flag's definition. */
  readonly path: Path;
}

/** What an edit would do. Only the flags that it can reach are read. */
export interface Assessment {
  /** By environment, in lower case. Those that it leaves alone are absent. */
  readonly effects: ReadonlyMap<string, ReadonlySet<Effect>>;
  /** Throws if the edit adds a problem in some environment. A rollback always passes. */
  validate(): void;
  changes(): Change[];
  warnings(): Warning[];
}

/** `known` are the environments to speak of by name, beside those that the flags name. */
export function assessEdit(edit: Edit, known: readonly string[], now: number): Assessment {
  const isRollback = onlySwitchesOff(edit);
  const limit = isRollback ? MOST_DESCRIBED_IN_ROLLBACK : Infinity;
  const reached = withDependants(edit.after, edit.keys, limit);
  const [before, after] = excerpts([edit.before, edit.after], reached);
  const names = [...known, ...before.environments, ...after.environments];
  if (!isRollback) checkEnvironmentCount(edit.after, known[0]);
  const named = [...new Set(names.map((name) => name.toLowerCase()))].filter((name) =>
    isUsableIn(before, name),
  );
  const everywhere = [...new Set([...named, OTHER_ENVIRONMENTS])];

  const effects = new Map<string, Set<Effect>>();
  for (const name of [...named, unnamedAmong(named)]) {
    const found = effectsIn(before, after, name);
    if (found.size) effects.set(named.includes(name) ? name : OTHER_ENVIRONMENTS, found);
  }
  const isOfExperiment = ([part, key]: Path): boolean =>
    part === 'experiments' && reached.has(key as string);
  return {
    effects,
    validate: () => isRollback || refuseNewProblems(before, after, named, edit.path),
    changes: () => withoutFiller(describeChanges(before, after, everywhere, now)),
    warnings: () =>
      withoutRepeats(
        named.flatMap((name) => warningsIn(after, after.read(name), name, now)),
      ).filter(({ key, path }) =>
        key === undefined ? isWithin(path, edit.path) || isOfExperiment(path) : reached.has(key),
      ),
  };
}

/** All that `flagline check` says in one environment, or with `keys` of those flags alone. */
export function warningsIn(
  file: FlagFile,
  flags: FlagSet,
  environment: string,
  now: number,
  keys?: readonly string[],
): Warning[] {
  const written = layoutOf(file, environment)?.flags;
  const wanted = keys && new Set(keys);
  const problems = flags.problems.filter(({ key }) => !wanted || wanted.has(key!));
  return [...problems, ...checkFlags(file, flags, environment, { now, keys })].map(
    ({ key, severity, message, path }) => ({
      key,
      severity,
      message,
      path: key === undefined ? path : path.slice(written?.get(key)?.path.length),
    }),
  );
}

function onlySwitchesOff({ differences, after }: Edit): boolean {
  const names = [...after.environments, unnamedAmong(after.environments)];
  const effects = differences.flatMap(({ before, after }) =>
    names.flatMap((name) => definitionEffects(before, after, name)),
  );
  return effects.every((effect) => effect === 'switched-off') && effects.length > 0;
}

function unnamedAmong(names: readonly string[]): string {
  return names.join('') + OTHER_ENVIRONMENTS;
}

function checkEnvironmentCount(file: FlagFile, first: string): void {
  file.everyEnvironment(
    first.toLowerCase(),
    (_, limit) =>
      new EditRefusal(
        'invalid',
        `The file would name over ${limit} environments. Remove some.`,
        [],
      ),
  );
}

export function isUsableIn(file: FlagFile, environment: string): boolean {
  try {
    return !!file.read(environment);
  } catch (error) {
    if (error instanceof FlagError) return false;
    throw error;
  }
}

function refuseNewProblems(
  before: FlagFile,
  after: FlagFile,
  environments: readonly string[],
  edited: Path,
): void {
  const added = [...environments, unnamedAmong(environments)].flatMap((name) => {
    const known = new Set(before.read(name).problems.map(({ message }) => message));
    // What is said of the file as a whole does not hold for an excerpt.
    return after
      .read(name)
      .problems.filter(({ key, severity }) => key !== undefined || severity === 'error')
      .filter(({ message }) => !known.has(message));
  });
  const problems = withoutRepeats(added).map((problem): FlagProblem => ({
    ...problem,
    path: isWithin(problem.path, edited) ? problem.path.slice(edited.length) : [],
  }));
  if (problems.length) {
    const message = `Nothing was changed, because of: ${problems[0].message}`;
    throw new EditRefusal('invalid', message, problems);
  }
}

function isWithin(path: Path, parent: Path): boolean {
  return parent.every((step, index) => step === path[index]);
}

function withoutRepeats<T extends { readonly message: string }>(all: readonly T[]): T[] {
  return [...new Map(all.map((each) => [each.message, each])).values()];
}
