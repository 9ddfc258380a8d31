import { asDate } from 'ngx-flagline/internal/core';
import { WrittenRule } from '../../definitions/written';

/** The share of its audience that a rule takes, from `at` until the next step. */
export interface Step {
  readonly at: number;
  readonly percent: number;
}

/** In order of time. The first step has always been in force, and neighbours differ. */
export type Timeline = readonly Step[];

export const ALWAYS: Timeline = [{ at: -Infinity, percent: 100 }];

/** A rule's dates and its rollout as one. */
export function timelineOf({ from, until, rollout = 100 }: WrittenRule): Timeline {
  const start = from === undefined ? -Infinity : asDate(from);
  const end = until === undefined ? Infinity : asDate(until);
  // Of two steps at one time, the first that is written holds.
  const ramp = new Map(
    typeof rollout === 'number'
      ? [[-Infinity, rollout]]
      : rollout.map(({ at, percent }) => [asDate(at), percent] as const).reverse(),
  );
  const timeline: Step[] = [];
  let rolledOut = 0;
  for (const at of [...new Set([-Infinity, start, end, ...ramp.keys()])].sort((a, b) => a - b)) {
    rolledOut = ramp.get(at) ?? rolledOut;
    const percent = at >= start && at < end ? rolledOut : 0;
    if (at < Infinity && percent !== timeline.at(-1)?.percent) timeline.push({ at, percent });
  }
  return timeline;
}

/** The step that is in force, and those to come. */
export function fromNow(timeline: Timeline, now: number): Timeline {
  const coming = timeline.findIndex(({ at }) => at > now);
  return timeline.slice(coming < 0 ? -1 : coming - 1);
}

export function isPartial({ percent }: Step): boolean {
  return percent > 0 && percent < 100;
}

/** Whether `holds` is true of the two percentages at every time. */
export function holdsThroughout(
  a: Timeline,
  b: Timeline,
  holds: (a: number, b: number) => boolean,
): boolean {
  let [inA, inB] = [0, 0];
  while (holds(a[inA].percent, b[inB].percent)) {
    const [nextA, nextB] = [a[inA + 1]?.at ?? Infinity, b[inB + 1]?.at ?? Infinity];
    if (nextA === Infinity && nextB === Infinity) return true;
    if (nextA <= nextB) inA++;
    if (nextB <= nextA) inB++;
  }
  return false;
}
