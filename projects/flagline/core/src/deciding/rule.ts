import { toId, userId } from './bucket';
import { Evaluation } from './evaluation';
import { Prerequisite, Rule, Schedule, Test } from './flag';

/** Serves `evaluation` to those who pass `test`. */
export function serveIf(test: Test, evaluation: Evaluation): Rule {
  return (context, now) => (test(context, now) ? evaluation : undefined);
}

export function allOf(tests: readonly Test[]): Test {
  if (tests.length === 1) return tests[0];
  return (context, now) => {
    for (let index = 0; index < tests.length; index++)
      if (!tests[index](context, now)) return false;
    return true;
  };
}

/** Matches the listed users, however many there are, in constant time. */
export function isListedUser(ids: readonly string[]): Test {
  const listed = new Set<string | undefined>(ids);
  return (context) => listed.has(userId(context));
}

export function isInListedGroup(names: readonly string[]): Test {
  const listed = new Set<string | undefined>(names);
  return ({ user }) =>
    Array.isArray(user?.groups) && user.groups.some((group) => listed.has(toId(group)));
}

/** A schedule that changes at the given moments. */
export function changesAt(moments: readonly number[]): Schedule {
  return (now) =>
    moments.reduce((next, moment) => (moment > now && moment < next ? moment : next), Infinity);
}

/** `'key'` must be on, and `'!key'` off. */
export function prerequisite(label: string): Prerequisite {
  const mustBeOff = label[0] === '!';
  return {
    key: mustBeOff ? label.slice(1) : label,
    label,
    isMet: ({ enabled }) => enabled !== mustBeOff,
  };
}

/** Leaves the choice to `rule` for those who pass `test`. */
export function ruleIf(test: Test, rule: Rule): Rule {
  return (context, now) => (test(context, now) ? rule(context, now) : undefined);
}

/** Holds from `edge` on; or, if it is not a start, until then. */
export function isWithin(edge: number, isStart: boolean): Test {
  return (_, now) => now >= edge === isStart;
}
