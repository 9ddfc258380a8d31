import { FlagContext } from '../context/flag-context';
import { Hint } from '../problems/flag-error';
import { Evaluation, NO_RESULT } from './evaluation';
import { Flag, switchedOff } from './flag';

/** Something wrong in a document that is still usable as a whole. */
export interface FlagProblem {
  /** The flag concerned. A flag with an error is left out of the set. */
  readonly key?: string;
  readonly severity: 'error' | 'warning';
  readonly message: string;
  /** The number after "FL" in the message. */
  readonly code: number;
  /** The field names and list positions that lead to the place. */
  readonly path: readonly (string | number)[];
  /** The `format`, by name, and the `section` that read the file as it was probably meant. */
  readonly hint?: Hint;
}

/**
 * A compiled document, whose prerequisites are known to exist and to have no cycle. It has no
 * methods, since a bundler cannot drop those that an app never calls.
 */
export class FlagTable {
  constructor(
    readonly entries: ReadonlyMap<string, Flag>,
    readonly problems: FlagProblem[] = [],
  ) {}
}

/** A flag's result, or undefined for an unknown key. */
export type Decide = (key: string) => Evaluation | undefined;

/** The one evaluator. It decides each flag once, which keeps any web of prerequisites linear. */
export function decider({ entries }: FlagTable, context: FlagContext, now: number): Decide {
  const decided = new Map<string, Evaluation>();
  const decide: Decide = (key) => {
    const flag = entries.get(key);
    if (!flag?.rules && !flag?.requires) return flag?.otherwise;
    if (!decided.has(key)) {
      const unmet = flag.requires?.find(({ key, isMet }) => {
        const required = decide(key) ?? NO_RESULT;
        return required === NO_RESULT || !isMet(required);
      });
      decided.set(
        key,
        unmet
          ? { ...(flag.disabled ?? switchedOff()), unmet: unmet.label }
          : applyRules(flag, context, now),
      );
    }
    return decided.get(key);
  };
  return decide;
}

/** A flag's result once its prerequisites are met: that of the first rule that gives one. */
export function applyRules(flag: Flag, context: FlagContext, now: number): Evaluation {
  const { rules } = flag;
  if (!rules) return flag.otherwise;
  try {
    for (const rule of rules) {
      const evaluation = rule(context, now);
      if (evaluation) return evaluation;
    }
    return flag.otherwise;
  } catch {
    // A getter on the caller's context threw.
    return NO_RESULT;
  }
}

/** The first moment after `now` at which a schedule may change a result, or Infinity. */
export function nextChange({ entries }: FlagTable, now: number): number {
  let next = Infinity;
  for (const { schedules = [] } of entries.values()) {
    for (const schedule of schedules) next = Math.min(next, schedule(now));
  }
  return next;
}

/** Results that were decided elsewhere: on a server, by a vendor, or by a tester. */
export function decidedFlags(results: Iterable<readonly [string, Evaluation]>): FlagTable {
  return new FlagTable(new Map(Array.from(results, ([key, otherwise]) => [key, { otherwise }])));
}
