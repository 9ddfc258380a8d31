import { toId, userGroups, userId } from '../context/ids';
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
  return (context) => userGroups(context).some((group) => listed.has(toId(group)));
}

/** A schedule that changes at the given moments. */
export function changesAt(moments: readonly number[]): Schedule {
  return (now) =>
    moments.reduce((next, moment) => (moment > now && moment < next ? moment : next), Infinity);
}

/** `'key'` must be on, and `'!key'` off. */
export function prerequisite(label: string): Prerequisite {
  const mustBeOff = label.startsWith('!');
  return {
    key: mustBeOff ? label.slice(1) : label,
    label,
    isMet: ({ enabled }) => enabled !== mustBeOff,
  };
}

/** Gives those who pass every test a result, or leaves the choice to a further rule. */
export function ruleIf(tests: readonly Test[], served: Evaluation | Rule): Rule {
  return (context, now) => {
    for (let index = 0; index < tests.length; index++)
      if (!tests[index](context, now)) return undefined;
    return typeof served === 'function' ? served(context, now) : served;
  };
}

/** Holds from `edge` on; or, if it is not a start, until then. */
export function isWithin(edge: number, isStart: boolean): Test {
  return (_, now) => (isStart ? now >= edge : now < edge);
}
