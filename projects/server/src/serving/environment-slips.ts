import { FlagFile, whyNearMiss } from 'ngx-flagline/internal/flag-file';
import { Caller } from '../access/roles';

/** Why the first environment that the options name is probably a slip, if any is. */
export function findEnvironmentSlip(
  { environments: named, format }: FlagFile,
  served: readonly string[],
  callers: readonly Caller[] = [],
): string | undefined {
  // It is the default, so nobody need have typed it.
  const typed = served.filter((name) => name.toLowerCase() !== 'production');
  const known = typed.length < served.length ? [...named, 'production'] : named;
  const slips = [
    ...typed.map((name) => whyNearMiss(name, known, format)),
    ...callers.flatMap(({ name, role }) =>
      (role.environments ?? []).map((each) => {
        const why = whyNearMiss(each, [...served, ...named], format);
        return why && `The role of "${name}": ${why}`;
      }),
    ),
  ];
  return slips.find((slip) => slip);
}
