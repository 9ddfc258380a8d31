import { Evaluation, Prerequisite } from 'ngx-flagline/internal/core';
import { planFingerprint, servedFingerprint, valueFingerprint } from './fingerprint';
import { Measure, rulesMayGain } from './gains';
import { liveRules } from './live-rules';
import { Plan } from './plan';
import { remember } from './remember';
import { Version } from './version';

export interface Side extends Version {
  readonly foreignDefinition: (key: string) => string;
  readonly isNative: boolean;
}

type Direction = 'forward' | 'backward';

const SWITCH: Measure = {
  nameOf: ({ enabled }) => `${enabled}`,
  isNoGain: ({ enabled }) => !enabled,
};

/** Unleash can require a variant of another flag. */
const SWITCH_AND_VARIANT: Measure = {
  ...SWITCH,
  nameOf: ({ enabled, variant }) => `${enabled} ${variant}`,
};

/** How two versions differ for those who ask for their flags. Where unsure, it says that they may. */
export class Difference {
  /** Whether anything that decides the flag differs, switched on or not. */
  readonly differs = remember(
    (key): boolean =>
      this.hasOtherForeignRules(key) ||
      planFingerprint(this.before.plans(key)) !== planFingerprint(this.after.plans(key)) ||
      this.movedPrerequisites(key).length > 0,
  );

  private readonly mayTurnOn = remember((key): boolean => this.mayTurn(key, 'forward'));
  private readonly mayTurnOff = remember((key): boolean => this.mayTurn(key, 'backward'));

  constructor(
    readonly before: Side,
    readonly after: Side,
  ) {}

  /** The flags that it requires in both versions, and that may now be on for other people. */
  movedPrerequisites(key: string): string[] {
    const earlier = new Set(this.before.plans(key).requires.map((each) => each.key));
    const required = new Set(this.after.plans(key).requires.map((each) => each.key));
    return [...required].filter(
      (each) => earlier.has(each) && (this.mayTurnOn(each) || this.mayTurnOff(each)),
    );
  }

  /** False only if nobody gains the flag or a value other than its default, now or later. */
  widens(key: string): boolean {
    const [before, after] = [this.before.plans(key), this.after.plans(key)];
    const isNoGain = (served: Evaluation): boolean => isFallback(served, before, after);
    // To a browser, a flag that was kept from it is new.
    if (before.isServerOnly && !after.isServerOnly)
      return !this.after.ever.of(key).results?.every(isNoGain);
    return this.mayGain(key, 'forward', { nameOf: servedFingerprint, isNoGain });
  }

  private hasOtherForeignRules(key: string): boolean {
    return this.before.foreignDefinition(key) !== this.after.foreignDefinition(key);
  }

  /** To lose a flag is to gain it on the way back. */
  private mayTurn(key: string, direction: Direction): boolean {
    return (
      this.differs(key) &&
      this.mayGain(key, direction, this.after.isNative ? SWITCH : SWITCH_AND_VARIANT)
    );
  }

  private mayGain(key: string, direction: Direction, measure: Measure): boolean {
    const [from, to] =
      direction === 'forward' ? [this.before, this.after] : [this.after, this.before];
    const [was, will] = [from.ever.of(key), to.ever.of(key)];
    if (will.results?.every(measure.isNoGain)) return false;
    const results = was.results && will.results && [...was.results, ...will.results];
    if (results && new Set(results.map(measure.nameOf)).size === 1) return false;

    const [old, plan] = [from.plans(key), to.plans(key)];
    if (old.state !== 'on' || plan.state !== 'on' || was.blocker) return true;
    if (plan.requires.length && !measure.isNoGain(plan.disabled)) return true;
    const kept = new Set(plan.requires.map(({ label }) => label));
    const mayOpen = (each: Prerequisite): boolean =>
      from.ever.whoMeets(each) !== 'everyone' &&
      (!kept.has(each.label) || this.mayBeMetByMore(each, direction));
    return (
      old.requires.some(mayOpen) ||
      this.hasOtherForeignRules(key) ||
      rulesMayGain(liveRules(old), liveRules(plan), measure)
    );
  }

  private mayBeMetByMore({ key, label }: Prerequisite, direction: Direction): boolean {
    return (label === key) === (direction === 'forward')
      ? this.mayTurnOn(key)
      : this.mayTurnOff(key);
  }
}

/** Whether this is what the kill switch gives: off, or a default that is not itself new. */
function isFallback({ value, enabled }: Evaluation, before: Plan, after: Plan): boolean {
  if (enabled) return false;
  const isValueOf = ({ disabled }: Plan): boolean =>
    valueFingerprint(disabled.value) === valueFingerprint(value);
  if (!isValueOf(after)) return false;
  if (value === false || value === undefined || isValueOf(before)) return true;
  return before.disabled.value === undefined && after.state !== 'on';
}
