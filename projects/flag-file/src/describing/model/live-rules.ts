import { EVERYONE, isEmpty, isWithin } from './audience';
import { Plan, PlannedRule } from './plan';

/** Comparing each rule with all before it would be quadratic. To miss a dead rule is safe. */
const MAX_COMPARED = 8;

const known = new WeakMap<Plan, readonly PlannedRule[]>();

/** The rules that someone may reach, now or later. The last is for everyone, and may be the default. */
export function liveRules(plan: Plan): readonly PlannedRule[] {
  if (!known.has(plan)) known.set(plan, findLive(plan));
  return known.get(plan)!;
}

function findLive({ rules, otherwise }: Plan): PlannedRule[] {
  const live: PlannedRule[] = [];
  for (const rule of rules) {
    const { audience } = rule;
    if (isWithin(EVERYONE, audience)) return [...live, rule];
    const earlier = live.slice(0, MAX_COMPARED);
    if (!isEmpty(audience) && !earlier.some((each) => isWithin(audience, each.audience)))
      live.push(rule);
  }
  return [...live, { audience: EVERYONE, shares: [{ served: otherwise, percent: 100 }] }];
}
