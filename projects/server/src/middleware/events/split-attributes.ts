import { splitOf } from 'ngx-flagline/internal/flag-file';
import { Served } from '../../serving/live-flags';

/** The `by` of each flag whose split has one, and each of those once. */
export interface SplitAttributes {
  readonly byKey: ReadonlyMap<string, string>;
  readonly all: readonly string[];
}

export function splitAttributes(served: Served | undefined, environment: string): SplitAttributes {
  const byKey = new Map<string, string>();
  served?.flags.entries.forEach(({ rules, info }, key) => {
    const by = rules && info?.variants && splitOf(served.file, environment, key)?.by;
    // Every event carries these two.
    if (by && by !== 'user.id' && by !== 'visitorId') byKey.set(key, by);
  });
  return { byKey, all: [...new Set(byKey.values())] };
}
