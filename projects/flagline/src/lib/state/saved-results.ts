import {
  Evaluation,
  FlagContext,
  ɵchangesAt as changesAt,
  ɵCompiledFlags as CompiledFlags,
  ɵFlag as Flag,
  ɵfrozenCopy as frozenCopy,
  ɵNO_RESULT as NO_RESULT,
  ɵserveIf as serveIf,
} from 'ngx-flagline/core';

/** One flag's result for one user, as JSON and without its rules. */
export interface SavedResult {
  readonly key: string;
  readonly result: Evaluation;
  /** When a schedule may change the result. */
  readonly until?: number;
  readonly variants?: readonly (readonly [string, unknown])[];
}

export function saveResults(
  flags: CompiledFlags,
  context: FlagContext,
  now: number,
): SavedResult[] {
  const changes = new Map<string, number>();
  const nextChange = (key: string): number => {
    if (!changes.has(key)) {
      const { schedules = [], requires = [] } = flags.entries.get(key)!.flag;
      const moments = [
        ...schedules.map((schedule) => schedule(now)),
        ...requires.map(({ key }) => nextChange(key)),
      ];
      changes.set(
        key,
        moments.reduce((a, b) => Math.min(a, b), Infinity),
      );
    }
    return changes.get(key)!;
  };
  return [...flags.evaluateAll(context, now)].map(([key, result]) => {
    const variants = flags.describe(key)!.variants;
    const until = nextChange(key);
    return {
      key,
      result,
      until: until < Infinity ? until : undefined,
      variants: variants && [...variants],
    };
  });
}

export function restoreResults(results: readonly SavedResult[]): CompiledFlags {
  return new CompiledFlags(
    new Map(results.map((saved) => [saved.key, { flag: toFlag(saved), path: [] }])),
  );
}

function toFlag({ result, until, variants }: SavedResult): Flag {
  const otherwise = {
    ...result,
    value: frozenCopy(result.value),
    enabled: result.enabled === true,
  };
  const flag = { otherwise, info: { variants: variants && new Map(variants) } };
  if (until === undefined) return flag;
  // Only the source knows what comes after the edge, so from then on the flag is off.
  return {
    ...flag,
    rules: [serveIf((_, now) => now >= until, NO_RESULT)],
    schedules: [changesAt([until])],
  };
}
