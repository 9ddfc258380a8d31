import { ɵCompiledFlags as CompiledFlags, ɵFlag as Flag } from 'ngx-flagline/core';

/**
 * Where an edit has broken a flag, keeps serving it as it was. The rest of the edit takes effect, so
 * a slip in one flag cannot hold back another's kill switch.
 */
export function holdBrokenFlags(
  flags: CompiledFlags,
  previous: CompiledFlags | undefined,
): CompiledFlags {
  const broken = flags.problems.filter(({ severity }) => severity === 'error');
  if (!previous || !broken.length) return flags;
  const entries = new Map(flags.entries);
  for (const { key, path } of broken) {
    const earlier = previous.entries.get(key!)?.flag;
    if (earlier && !entries.has(key!))
      entries.set(key!, { path, flag: standalone(key!, earlier, previous) });
  }
  return new CompiledFlags(entries, flags.problems);
}

/** Its prerequisites are decided in the set that it came from, where they are known to be sound. */
function standalone(key: string, flag: Flag, set: CompiledFlags): Flag {
  if (!flag.requires) return flag;
  return {
    ...flag,
    requires: undefined,
    rules: [(context, now) => set.evaluate(key, context, now)],
    schedules: [(now) => set.nextChange(now)],
  };
}
