import { Path } from '../problems/flag-error';
import { Evaluation, FlagContext, NO_RESULT } from './evaluation';
import { Flag, FlagInfo, switchedOff } from './flag';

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
}

/** A flag document, checked and compiled. `now` is in epoch milliseconds. No method throws. */
export interface FlagSet {
  readonly keys: string[];
  readonly problems: FlagProblem[];
  isEnabled(key: string, context?: FlagContext, now?: number): boolean;
  evaluate(key: string, context?: FlagContext, now?: number): Evaluation;
  /** Every flag's result, with each prerequisite decided once. */
  evaluateAll(context?: FlagContext, now?: number): Map<string, Evaluation>;
  /** A flag's lifecycle fields and variants, or undefined for an unknown key. */
  describe(key: string): FlagInfo | undefined;
  /** The first moment after `now` at which a schedule may change a result, or Infinity. */
  nextChange(now: number): number;
}

/** A flag in a set. */
export interface Entry {
  readonly flag: Flag;
  /** Where the document defines it. */
  readonly path: Path;
}

type Decided = Map<string, Evaluation>;

/** The answer of each flag that has only one, and the flag itself for the rest. */
type Switches = Record<string, Flag | boolean | undefined>;

const ANYONE: FlagContext = {};

/** The one evaluator. Its prerequisites are known to exist and to have no cycle. */
export class CompiledFlags implements FlagSet {
  // Both are made at first use, since an app's service needs neither to take in an answer.
  private switches?: Switches;
  private allKeys?: string[];

  constructor(
    readonly entries: ReadonlyMap<string, Entry>,
    readonly problems: FlagProblem[] = [],
  ) {}

  get keys(): string[] {
    return (this.allKeys ??= [...this.entries.keys()]);
  }

  isEnabled(key: string, context?: FlagContext, now?: number): boolean {
    const known = (this.switches ??= indexSwitches(this.entries))[key];
    return typeof known === 'object' ? this.decide(known, context, now).enabled : !!known;
  }

  evaluate(key: string, context?: FlagContext, now?: number, decided?: Decided): Evaluation {
    const flag = this.entries.get(key)?.flag;
    return flag ? this.decide(flag, context, now, decided) : NO_RESULT;
  }

  /** `decided` shares prerequisites' results between calls for one context and time. */
  decide(flag: Flag, context?: FlagContext, now?: number, decided?: Decided): Evaluation {
    const { rules, requires } = flag;
    if (requires) {
      now ??= Date.now();
      decided ??= new Map();
      for (const { key, label, isMet } of requires) {
        const required = this.decideOnce(key, context, now, decided);
        if (required === NO_RESULT || !isMet(required)) {
          return { ...(flag.disabled ?? switchedOff()), unmet: label };
        }
      }
    }
    if (rules) {
      now ??= flag.schedules ? Date.now() : 0;
      try {
        for (let index = 0; index < rules.length; index++) {
          const evaluation = rules[index](context ?? ANYONE, now);
          if (evaluation) return evaluation;
        }
      } catch {
        // A getter on the caller's context threw.
        return NO_RESULT;
      }
    }
    return flag.otherwise;
  }

  evaluateAll(context?: FlagContext, now: number = Date.now()): Map<string, Evaluation> {
    const decided: Decided = new Map();
    return new Map(this.keys.map((key) => [key, this.decideOnce(key, context, now, decided)]));
  }

  describe(key: string): FlagInfo | undefined {
    const entry = this.entries.get(key);
    return entry && (entry.flag.info ?? {});
  }

  nextChange(now: number): number {
    let next = Infinity;
    for (const { flag } of this.entries.values()) {
      flag.schedules?.forEach((schedule) => (next = Math.min(next, schedule(now))));
    }
    return next;
  }

  /** Shares results through `decided`, which keeps any web of prerequisites linear. */
  decideOnce(
    key: string,
    context: FlagContext | undefined,
    now: number,
    decided: Decided,
  ): Evaluation {
    let evaluation = decided.get(key);
    if (!evaluation) decided.set(key, (evaluation = this.evaluate(key, context, now, decided)));
    return evaluation;
  }
}

/** An object finds a key in about half the time that a Map takes. */
function indexSwitches(entries: ReadonlyMap<string, Entry>): Switches {
  const switches: Switches = Object.create(null);
  for (const [key, { flag }] of entries)
    switches[key] = flag.rules || flag.requires ? flag : flag.otherwise.enabled;
  return switches;
}

/** A set of results that were decided elsewhere: on a server, by a vendor, or on an earlier visit. */
export function decidedFlags(results: Iterable<readonly [string, Evaluation]>): CompiledFlags {
  const entries = new Map<string, Entry>();
  for (const [key, otherwise] of results) entries.set(key, { flag: { otherwise }, path: [key] });
  return new CompiledFlags(entries);
}
