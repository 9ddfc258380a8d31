import { Change, describeChanges } from '../describing/changes';
import { changedSegments } from '../definitions/written';
import { FlagFile } from '../opening/flag-file';
import { isUsableIn, OTHER_ENVIRONMENTS } from './assess';
import { SEGMENTS } from './differences';
import { excerpts, usersOfSegments, withDependants, withoutFiller } from './excerpt';
import { layoutsOf } from './layout';

const MOST_FLAGS = 100;

/** What an edit that was made by hand does to the first of these flags, and to those that they reach. */
export function describeEditOf(
  keys: readonly string[],
  before: FlagFile,
  after: FlagFile,
  known: readonly string[],
): Change[] {
  const edited = keys.flatMap((key) =>
    key === SEGMENTS ? usersOfSegments(after, changedSegments(before, after)) : key,
  );
  const reached = withDependants(after, edited.slice(0, MOST_FLAGS), MOST_FLAGS);
  const versions = [before, after];
  const [old, current] = versions.every((file) => layoutsOf(file).length)
    ? excerpts(versions, reached)
    : versions;
  const names = [...known, ...old.environments, ...current.environments, OTHER_ENVIRONMENTS];
  const environments = [...new Set(names.map((name) => name.toLowerCase()))].filter(
    (name) => isUsableIn(old, name) && isUsableIn(current, name),
  );
  return withoutFiller(describeChanges(old, current, environments, Date.now()));
}
