import {
  changesAt,
  decider,
  Evaluation,
  Flag,
  FlagContext,
  FlagTable,
  frozenCopy,
  NO_RESULT,
} from 'ngx-flagline/internal/core';

/** One flag's result for one user, as JSON and without its rules. */
export interface SavedResult {
  readonly key: string;
  readonly result: Evaluation;
  /** When a schedule may change the result. */
  readonly until?: number;
  readonly variants?: readonly (readonly [string, unknown])[];
}

export function saveResults(flags: FlagTable, context: FlagContext, now: number): SavedResult[] {
  const changes = new Map<string, number>();
  const nextChange = (key: string): number => {
    if (!changes.has(key)) {
      const { schedules = [], requires = [] } = flags.entries.get(key)!;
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
  const decide = decider(flags, context, now);
  return [...flags.entries].map(([key, flag]) => {
    const variants = flag.info?.variants;
    const until = nextChange(key);
    return {
      key,
      result: decide(key)!,
      until: until < Infinity ? until : undefined,
      variants: variants && [...variants],
    };
  });
}

export function restoreResults(results: readonly SavedResult[]): FlagTable {
  return new FlagTable(new Map(results.map((saved) => [saved.key, toFlag(saved)])));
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
    rules: [(_, now) => (now < until ? undefined : NO_RESULT)],
    schedules: [changesAt([until])],
  };
}
