import { CompiledFlags, Flag } from 'ngx-flagline/internal/core';

/**
 * Where an edit has broken a flag, keeps serving it as it was. The rest of the edit takes effect, so
 * a slip in one flag cannot hold back another's kill switch.
 *
 * A held flag's prerequisites are the present ones. They form no cycle, because a sound flag never
 * requires a held one, and the held ones all come from one set that had none.
 */
export function holdBrokenFlags(
  flags: CompiledFlags,
  previous: CompiledFlags | undefined,
): CompiledFlags {
  const broken = flags.problems.filter(({ severity }) => severity === 'error');
  if (!previous || !broken.length) return flags;
  const entries = new Map(flags.entries);
  for (const { key } of broken) {
    const earlier = previous.entries.get(key!);
    if (!earlier) continue;
    const killed = flags.entries.get(key!);
    entries.set(key!, killed ? noLessHidden(killed, earlier) : earlier);
  }
  return new CompiledFlags(entries, flags.problems, flags.paths);
}

/** The slip may be in `serverOnly` itself. */
function noLessHidden(flag: Flag, earlier: Flag): Flag {
  return earlier.info?.serverOnly ? { ...flag, info: { ...flag.info, serverOnly: true } } : flag;
}
