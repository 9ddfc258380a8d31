import { CompiledFlags, isObject } from 'ngx-flagline/internal/core';
import { writtenAt } from '../definitions/written';
import { FlagFile } from '../opening/flag-file';
import { Difference, Side } from './model/difference';
import { foreignDefinitions } from './model/foreign-definitions';
import { emptyVersion, versionOf } from './model/version';
import { summaryOf } from './summaries';
import { changeWords } from './words/change-words';

/** What happens to one flag in one environment. */
export interface Change {
  readonly key: string;
  readonly environment: string;
  /** The flag's summary, as `flagSummaries` gives it. */
  readonly before: string;
  readonly after: string;
  /** A sentence that names the flag and the environment. */
  readonly summary: string;
  /** False only if nobody gains the flag or a value other than its default, now or later. */
  readonly widens: boolean;
}

/** Stands for every environment that has no block of its own. */
const OTHERS = '*';

/** Each flag that serves something else, now or once switched on, in each of the environments. */
export function describeChanges(
  before: FlagFile | undefined,
  after: FlagFile,
  environments: readonly string[],
  now: number,
): Change[] {
  const others = environments.length > 1 ? 'every other environment' : 'every environment';
  return environments.flatMap((environment) => {
    const [old, current] = [sideOf(before, environment, now), sideOf(after, environment, now)];
    const difference = new Difference(old, current);
    return [...new Set([...current.keys, ...old.keys])]
      .filter((key) => difference.differs(key))
      .map((key) => ({
        key,
        environment,
        before: summaryOf(key, old),
        after: summaryOf(key, current),
        summary: changeWords(key, environment === OTHERS ? others : environment, difference),
        widens: difference.widens(key),
      }));
  });
}

function sideOf(
  file: FlagFile | undefined,
  environment: string,
  now: number,
): Side & { readonly keys: readonly string[] } {
  if (!file) return { ...emptyVersion(), keys: [], foreignDefinition: () => '', isNative: true };
  const name = environment === OTHERS ? unusedName(file) : environment;
  const flags = file.read(name) as CompiledFlags;
  const isNative = file.format === 'native';
  // A group is a value too, but its members say all that there is to say of it.
  const isGroup = (key: string): boolean => {
    const flag = flags.entries.get(key);
    if (!isNative || !flag || flag.disabled || !isObject(flag.otherwise.value)) return false;
    return isObject(writtenAt(file, flags.paths.get(key)!));
  };
  return {
    ...versionOf(file, flags, name, now),
    keys: [...flags.paths.keys()].filter((key) => !isGroup(key)),
    foreignDefinition: foreignDefinitions(file, flags, name),
    isNative,
  };
}

/** A file may have a block that is itself named `*`, which is no wildcard to the reader. */
function unusedName({ environments }: FlagFile): string {
  let name = OTHERS;
  while (environments.includes(name)) name += OTHERS;
  return name;
}
