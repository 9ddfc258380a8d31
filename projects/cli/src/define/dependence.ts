import { CompiledFlags, Flag, FlagContext, quote } from 'ngx-flagline/internal/core';
import { FormatName } from 'ngx-flagline/internal/flag-file';

/** What keeps each flag's value from being known at build time. A flag that is known has no entry. */
export function runTimeDependences(flags: CompiledFlags, format: FormatName): Map<string, string> {
  const known = flags.evaluateAll();
  const causes = new Map<string, string | undefined>();
  const causeOf = (key: string): string | undefined => {
    if (!causes.has(key)) causes.set(key, findCause(flags.entries.get(key)!));
    return causes.get(key);
  };
  const findCause = (flag: Flag): string | undefined => {
    const { requires = [], rules, otherwise } = flag;
    const isAlwaysOff =
      (!rules && otherwise.reason === 'DISABLED') ||
      requires.some(({ key, isMet }) => !causeOf(key) && !isMet(known.get(key)!));
    if (isAlwaysOff) return undefined;
    const open = requires.find(({ key }) => causeOf(key));
    if (open) return `requires ${quote(open.key)}, which ${causeOf(open.key)}`;
    if (flag.schedules?.length) return 'depends on the time';
    return dependsOnUser(flag, format) ? 'depends on the user' : undefined;
  };
  flags.keys.forEach(causeOf);
  return new Map([...causes].filter((entry): entry is [string, string] => !!entry[1]));
}

/** The environment, and what core looks at to tell which kind of object a context is. */
const IMPERSONAL = new Set<unknown>(['env', 'constructor', 'toJSON', Symbol.toStringTag]);

/** Rules are closures, so they are run and watched: what never looks at a context holds for all. */
function dependsOnUser({ rules = [], info }: Flag, format: FormatName): boolean {
  let hasLooked = false;
  const look = (name?: string | symbol): undefined => void (hasLooked ||= !IMPERSONAL.has(name));
  const context = new Proxy<FlagContext>(
    {},
    {
      get: (_, name) => look(name),
      getOwnPropertyDescriptor: (_, name) => look(name),
      has: (_, name) => look(name) ?? false,
      ownKeys: () => look() ?? [],
    },
  );
  for (const rule of rules) {
    const served = rule(context, 0);
    // Unleash's rollouts and variants can draw lots without looking at anyone.
    const mayBeChance =
      format === 'unleash' && (served?.reason !== 'TARGETING_MATCH' || !!info?.variants);
    if (hasLooked || mayBeChance) return true;
    if (served) break;
  }
  return false;
}
