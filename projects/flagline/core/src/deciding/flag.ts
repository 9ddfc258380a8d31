import { FlagContext } from '../context/flag-context';
import { Evaluation, result } from './evaluation';

export type Test = (context: FlagContext, now: number) => boolean;

/** Gives a result, or nothing to pass the decision to the next rule. */
export type Rule = (context: FlagContext, now: number) => Evaluation | undefined;

/** The first moment after `now` at which a result may change, or Infinity. */
export type Schedule = (now: number) => number;

/** Facts about a flag that never change its value. */
export interface FlagInfo {
  readonly description?: string;
  readonly owner?: string;
  readonly kind?: 'release' | 'experiment' | 'ops' | 'permission';
  /** Epoch milliseconds. */
  readonly createdAt?: number;
  /** Epoch milliseconds. */
  readonly removeBy?: number;
  /** True, or a note on what to use instead. */
  readonly deprecated?: boolean | string;
  readonly serverOnly?: boolean;
  /** Each variant's value, by name. */
  readonly variants?: ReadonlyMap<string, unknown>;
}

export interface Prerequisite {
  readonly key: string;
  /** How it is named in `Evaluation.unmet`. */
  readonly label: string;
  readonly isMet: (evaluation: Evaluation) => boolean;
}

/** A flag as every format compiles it. */
export interface Flag {
  /** Served when no rule wins. */
  readonly otherwise: Evaluation;
  readonly rules?: readonly Rule[];
  readonly requires?: readonly Prerequisite[];
  /** Served when a prerequisite is not met. Defaults to false. */
  readonly disabled?: Evaluation;
  /** A flag whose rules read `now` must have one; other flags never pay for reading the clock. */
  readonly schedules?: readonly Schedule[];
  /** The values that its rules can serve, for tools that derive types. */
  readonly values?: readonly unknown[];
  readonly info?: FlagInfo;
}

// Most flags are one of these. Sharing them saves memory, and lets equal results be seen at a glance.
const ON: Flag = {
  otherwise: /* @__PURE__ */ Object.freeze(/* @__PURE__ */ result(true, 'STATIC')),
};
const OFF: Flag = {
  otherwise: /* @__PURE__ */ Object.freeze(/* @__PURE__ */ result(false, 'STATIC')),
};

export function fixedFlag(value: unknown): Flag {
  return value === true ? ON : value === false ? OFF : { otherwise: result(value, 'STATIC') };
}

export function switchedOff(): Evaluation {
  return result(false, 'DISABLED');
}
