import { quote } from 'ngx-flagline/internal/core';
import { FlagFile, OTHER_ENVIRONMENTS, whyNearMiss } from 'ngx-flagline/internal/flag-file';

/** Gives `--env` back, unless it is probably a slip for an environment of these files. */
export function checkEnvironment(name: string, files: readonly FlagFile[]): string {
  const known = ['production', ...files.flatMap(({ environments }) => environments)];
  const why = whyNearMiss(asEnvironmentName(name), known, files.at(-1)?.format);
  if (why) throw new Error(why);
  return name;
}

/** An unset variable gives an empty name, which must not come to mean every environment. */
export function asEnvironmentName(name: string): string {
  if (name && name === name.trim() && name !== OTHER_ENVIRONMENTS && !name.includes(','))
    return name;
  throw new Error(`${quote(name)} is no name for an environment. Write one, such as staging.`);
}
