import { Prerequisite } from 'ngx-flagline/internal/core';
import { sharesFingerprint } from '../model/fingerprint';
import { liveRules } from '../model/live-rules';
import { Plan, PlannedRule } from '../model/plan';
import { Version } from '../model/version';
import { clip, count, dateWords, listed, servedWords } from './phrases';
import { audienceWords, sharesWords } from './rule-words';

const MAX_RULES_SHOWN = 3;

/** Who gets what, to follow "the flag is": `on for the group staff`. */
export function planWords(plan: Plan, version: Version): string {
  const forNobody = `${servedWords(plan.disabled)} for everyone`;
  if (plan.state === 'absent') return 'not defined';
  if (plan.state === 'broken')
    return plan.disabled.value === undefined
      ? 'left out, because it has an error'
      : `${forNobody}, and has an error`;
  if (plan.state === 'off')
    return typeof plan.disabled.value === 'boolean' ? forNobody : `switched off, so ${forNobody}`;
  const { blocker } = version.now.ofPlan(plan);
  if (blocker) {
    const isForGood = !!version.ever.ofPlan(plan).blocker;
    return `${forNobody}${isForGood ? '' : ' for now'}, because it needs ${whyUnmet(blocker, version)}`;
  }
  const rules = plan.hasForeignRules
    ? 'decided for each user by rules in another format'
    : rulesWords(plan);
  const limits = plan.requires.filter((each) => version.ever.whoMeets(each) !== 'everyone');
  return limits.length
    ? `${rules}, but only where ${listed(limits, limits.length, prerequisiteWords)}`
    : rules;
}

/** What a flag that is switched off would be. */
export function draftWords(plan: Plan, version: Version): string {
  return planWords({ ...plan, state: 'on' }, version);
}

function prerequisiteWords({ key, label }: Prerequisite): string {
  return `${clip(key)} is ${label === key ? 'on' : 'off'}`;
}

/** Names the prerequisite, and the flag at the far end of the chain that holds it back. */
function whyUnmet({ key, label }: Prerequisite, version: Version): string {
  if (label !== key) return `${clip(key)} to be off, and that is on for everyone`;
  const { blocker } = version.now.of(key);
  if (!blocker) {
    const isSwitchedOff = version.plans(key).state !== 'on';
    return `${clip(key)}, which is ${isSwitchedOff ? 'switched off' : 'on for nobody'}`;
  }
  let root = blocker;
  for (let next; root.label === root.key && (next = version.now.of(root.key).blocker);) root = next;
  return `${clip(key)}, which ${root === blocker ? 'needs' : 'depends on'} ${whyUnmet(root, version)}`;
}

function rulesWords(plan: Plan): string {
  const rules = [...liveRules(plan)];
  const last = rules.pop()!;
  const isLikeLast = (rule: PlannedRule): boolean =>
    sharesFingerprint(rule) === sharesFingerprint(last);
  while (rules.length && isLikeLast(rules.at(-1)!)) rules.pop();
  const rest = sharesWords(last);
  if (!rules.length) return `${rest} for everyone${whyNoRule(plan)}`;

  const isWaiting = rules.every(({ audience }) => !audience.steps[0].percent);
  const clauses = clausesOf(rules.slice(0, MAX_RULES_SHOWN));
  const hidden = rules.length - MAX_RULES_SHOWN;
  if (hidden > 0) clauses.push(count(hidden, 'more rule'));
  if (isWaiting) return [`${rest} for everyone for now`, ...clauses].join('; ');
  // That a flag is off for the rest goes without saying.
  if (rest === 'off' && hidden <= 0) return clauses.join('; ');
  return [...clauses, `otherwise ${rest}`].join('; ');
}

function clausesOf(rules: readonly PlannedRule[]): string[] {
  const clauses: string[] = [];
  rules.forEach((rule, index) => {
    const earlier = rules.slice(0, index).map(({ audience }) => audience);
    const whom = `for ${audienceWords(rule.audience, earlier)}`;
    const served = sharesWords(rule);
    if (index && served === sharesWords(rules[index - 1]))
      clauses.push(`${clauses.pop()}, and ${whom}`);
    else clauses.push(`${served} ${whom}`);
  });
  return clauses;
}

/** Why a flag that has rules gives everyone the same. */
function whyNoRule(plan: Plan): string {
  const live = liveRules(plan);
  if (!plan.rules.length || plan.rules.includes(live.at(-1)!)) return '';
  if (live.length > 1) return ', because its default is the same as its rules';
  const ends = plan.rules.map(({ audience: { steps } }) =>
    steps.length === 1 && !steps[0].percent ? steps[0].at : -Infinity,
  );
  return ends.includes(-Infinity)
    ? ', because no rule matches anyone'
    : `, since its rules ended on ${dateWords(ends.reduce((a, b) => Math.max(a, b)))}`;
}
