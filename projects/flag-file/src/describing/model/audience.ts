import { Fields } from 'ngx-flagline/internal/core';
import { WrittenRule } from '../../definitions/written';
import { Condition, conditionsIn, implies } from './conditions';
import { ALWAYS, fromNow, holdsThroughout, isPartial, Timeline, timelineOf } from './timeline';

/** Whom a rule matches. */
export interface Audience {
  readonly users?: ReadonlySet<string>;
  readonly groups?: ReadonlySet<string>;
  readonly segment?: { readonly name: string; readonly conditions: readonly Condition[] };
  readonly when: readonly Condition[];
  readonly timeline: Timeline;
  /** The part of `timeline` that is not over. */
  readonly steps: Timeline;
  readonly by?: string;
  /** Equal for two rules that put everyone in the same buckets. */
  readonly buckets: string;
  /** A split passes over anyone who has no id. */
  readonly needsId: boolean;
}

export const EVERYONE: Audience = {
  when: [],
  timeline: ALWAYS,
  steps: ALWAYS,
  buckets: '',
  needsId: false,
};

export function audienceOf(
  rule: WrittenRule,
  flagSalt: string,
  segments: Fields,
  now: number,
): Audience {
  const { users, groups, segment, when, by, salt = flagSalt, split } = rule;
  const timeline = timelineOf(rule);
  return {
    users: users && idsIn(users),
    groups: groups && idsIn(groups),
    segment:
      segment === undefined
        ? undefined
        : { name: segment, conditions: conditionsIn(segments[segment] as string) },
    when: when === undefined ? [] : conditionsIn(when),
    timeline,
    steps: fromNow(timeline, now),
    by,
    buckets: JSON.stringify([salt, by]),
    needsId: !!split && !Object.values(split).includes(100),
  };
}

const idSets = new WeakMap<object, ReadonlySet<string>>();

function idsIn(list: readonly (string | number)[]): ReadonlySet<string> {
  // Empty text is nobody's id.
  if (!idSets.has(list)) idSets.set(list, new Set(list.map(String).filter(Boolean)));
  return idSets.get(list)!;
}

function conditionsOf({ segment, when }: Audience): readonly Condition[] {
  return segment ? [...segment.conditions, ...when] : when;
}

/** Whether it asks anything about the person, beyond their bucket. */
export function isTargeted(audience: Audience): boolean {
  return !!(audience.users || audience.groups || conditionsOf(audience).length);
}

/** Whether it matches nobody, now or later. */
export function isEmpty(audience: Audience): boolean {
  return (
    audience.users?.size === 0 ||
    audience.groups?.size === 0 ||
    audience.steps.every(({ percent }) => !percent) ||
    conditionsOf(audience).some(({ text }) => text === 'false')
  );
}

/** True only if `wide` is sure to match everyone whom `narrow` does, now and later. */
export function isWithin(narrow: Audience, wide: Audience): boolean {
  const hasSameBuckets = narrow.buckets === wide.buckets;
  return (
    (!wide.needsId || (narrow.needsId && narrow.by === wide.by)) &&
    holdsThroughout(
      narrow.steps,
      wide.steps,
      (few, many) => few === 0 || many === 100 || (hasSameBuckets && few <= many),
    ) &&
    meetsConditions(narrow, wide)
  );
}

/** `isWithin`, apart from dates and buckets. */
export function meetsConditions(narrow: Audience, wide: Audience): boolean {
  const known = conditionsOf(narrow);
  return (
    isSubset(narrow.users, wide.users) &&
    isSubset(narrow.groups, wide.groups) &&
    conditionsOf(wide).every((wanted) => known.some((each) => implies(each, wanted)))
  );
}

/** No list stands for everyone. */
function isSubset(few?: ReadonlySet<string>, many?: ReadonlySet<string>): boolean {
  if (!many) return true;
  if (!few || few.size > many.size) return false;
  for (const id of few) if (!many.has(id)) return false;
  return true;
}

const fingerprints = new WeakMap<Audience, string>();

/** Equal for two audiences that differ only in how they are written. */
export function audienceFingerprint(audience: Audience): string {
  if (!fingerprints.has(audience)) {
    const { users, groups, timeline, buckets, needsId, by } = audience;
    const parts = [
      [users, groups].map((ids) => ids && [...ids].sort()),
      conditionsOf(audience).map(({ comparison, text }) => comparison ?? text),
      timeline,
      timeline.some(isPartial) && buckets,
      needsId && [by],
    ];
    fingerprints.set(audience, JSON.stringify(parts));
  }
  return fingerprints.get(audience)!;
}
