import { Path } from '../problems/flag-error';
import { FlagContext } from '../context/flag-context';
import { Evaluation, NO_RESULT } from './evaluation';
import { Flag, FlagInfo } from './flag';
import { applyRules, decider, FlagProblem, FlagTable, nextChange } from './flag-table';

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

/** The answer of each flag that has only one, and the flag itself for the rest. */
type Switches = Record<string, Flag | boolean | undefined>;

const ANYONE: FlagContext = {};

/** A table with the methods that `readFlags` promises. */
export class CompiledFlags extends FlagTable implements FlagSet {
  // Both are made at first use, since a set that a source gives to an app needs neither.
  private switches?: Switches;
  private allKeys?: string[];

  /** `paths` says where the document defines each flag. */
  constructor(
    entries: ReadonlyMap<string, Flag>,
    problems: FlagProblem[],
    readonly paths: ReadonlyMap<string, Path>,
  ) {
    super(entries, problems);
  }

  get keys(): string[] {
    this.allKeys ??= [...this.entries.keys()];
    return this.allKeys;
  }

  isEnabled(key: string, context?: FlagContext, now?: number): boolean {
    this.switches ??= indexSwitches(this.entries);
    const flag = this.switches[key] ?? false;
    return typeof flag === 'boolean' ? flag : this.decide(key, flag, context, now).enabled;
  }

  evaluate(key: string, context?: FlagContext, now?: number): Evaluation {
    const flag = this.entries.get(key);
    return flag ? this.decide(key, flag, context, now) : NO_RESULT;
  }

  evaluateAll(context?: FlagContext, now?: number): Map<string, Evaluation> {
    const decide = decider(this, context ?? ANYONE, now ?? Date.now());
    return new Map(this.keys.map((key) => [key, decide(key)!]));
  }

  describe(key: string): FlagInfo | undefined {
    const flag = this.entries.get(key);
    return flag && (flag.info ?? {});
  }

  nextChange(now: number): number {
    return nextChange(this, now);
  }

  private decide(key: string, flag: Flag, context?: FlagContext, now?: number): Evaluation {
    return flag.requires
      ? decider(this, context ?? ANYONE, now ?? Date.now())(key)!
      : applyRules(flag, context ?? ANYONE, now ?? (flag.schedules ? Date.now() : 0));
  }
}

/** An object finds a key in about half the time that a Map takes. */
function indexSwitches(entries: ReadonlyMap<string, Flag>): Switches {
  const switches: Switches = Object.create(null);
  for (const [key, flag] of entries)
    switches[key] = flag.rules || flag.requires ? flag : flag.otherwise.enabled;
  return switches;
}
